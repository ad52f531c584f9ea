#include "refine/rejoin.hpp"

#include <map>

#include "route/port_order.hpp"

namespace boustro::detail {
namespace {

/// The links between the ports of a patch, each worked out once.
class Links {
 public:
  Links(const Rules& rules, const Patch& patch, const Pieces& pieces, double give_m)
      : rules_(rules) {
    for (const Stub& stub : pieces.stubs) {
      ports_.push_back(port_of(stub.lane, std::min(give_m, length(stub.lane) - stub.fixed_m)));
    }
    for (const Segment& lane : pieces.lanes) {
      ports_.insert(ports_.end(), {port_of({lane.to, lane.from}, give_m), port_of(lane, give_m)});
    }
    // An old link is polished already. It stays on offer if its lanes still end about where they
    // did.
    const auto stubs = static_cast<int>(pieces.stubs.size());
    const auto successor = [&](int port, Point old_end) {
      if (port >= stubs) {
        const auto lane = pieces.successors[static_cast<std::size_t>((port - stubs) / 2)];
        if (!lane || length(pieces.lanes[*lane]) < 3 * rules.reach_m) return -1;
        port = stubs + 2 * static_cast<int>(*lane) + port % 2;
      }
      return distance(at(port).at, old_end) < 1.2 * rules.reach_m ? port : -1;
    };
    for (const OldLink& link : patch.old_links) {
      const int from = successor(link.from, link.path.front());
      const int to = successor(link.to, link.path.back());
      if (std::min(from, to) < 0) continue;
      Path& path = old_[std::minmax(from, to)] = link.path;
      if (from > to) std::ranges::reverse(path);
    }
  }

  [[nodiscard]] const std::vector<Port>& ports() const { return ports_; }
  [[nodiscard]] bool is_old(int a, int b) const { return old_.contains(std::minmax(a, b)); }

  /// Precondition: a < b.
  double cost(int a, int b) {
    if (rules_.airspace.is_clear(at(a).at, at(b).at))
      return rules_.cost.leg_cost(at(a).at, at(b).at);
    const Path& path = fresh_[{a, b}] =
        link_between(rules_.airspace, rules_.cost, at(a), at(b), kCornersWorthSearching)
            .value_or(Path{});
    if (path.empty() && !is_old(a, b)) return 1e4 * rules_.turn_cost();
    return std::max(rules_.cost.path_cost(path.empty() ? old_.at({a, b}) : path),
                    rules_.cost.leg_cost(at(a).at, at(b).at));
  }

  /// Empty if there is none.
  [[nodiscard]] Path path(int from, int to) const {
    const std::pair<int, int> key = std::minmax(from, to);
    Path path;
    if (old_.contains(key) || fresh_.contains(key)) {
      path = (old_.contains(key) ? old_ : fresh_).at(key);
    } else {
      path = link_between(rules_.airspace, rules_.cost, at(key.first), at(key.second),
                          kCornersWorthSearching)
                 .value_or(Path{});
    }
    if (from > to) std::ranges::reverse(path);
    return path;
  }

 private:
  [[nodiscard]] const Port& at(int port) const { return ports_[static_cast<std::size_t>(port)]; }

  const Rules& rules_;
  std::vector<Port> ports_;
  std::map<std::pair<int, int>, Path> old_;
  std::map<std::pair<int, int>, Path> fresh_;
};

}  // namespace

std::optional<Joined> rejoin(const Rules& rules, const Patch& patch, const Pieces& pieces,
                             double noise, Random& random) {
  Links links{rules, patch, pieces, random.chance(0.5) ? rules.reach_m / 2 : rules.reach_m / 8};
  const auto noisy_cost = [&](int a, int b) { return links.cost(a, b) + noise * random.unit(); };
  std::vector<int> tour =
      order_ports(links.ports(), rules.cost, noisy_cost, false, links.ports().size() / 5, random);
  tour.push_back(0);

  Joined joined;
  for (std::size_t i = 0; i + 1 < tour.size(); ++i) {
    const int exit = tour[i] ^ 1;
    const int entry = tour[i + 1];
    const Path link = links.path(exit, entry);
    if (link.empty()) return std::nullopt;
    if (!links.is_old(exit, entry)) ++joined.new_links;
    if (static_cast<std::size_t>(exit) < pieces.stubs.size()) {
      const Stub& stub = pieces.stubs[static_cast<std::size_t>(exit)];
      joined.order.push_back(tour[i]);
      joined.chains.push_back({{{stub.lane.from}}, stub.fixed_m});
      if (stub.is_lane) joined.chains.back().stops.push_back({link.front(), Role::lane});
    } else {
      joined.chains.back().stops.push_back({link.front(), Role::lane});
    }
    Chain& chain = joined.chains.back();
    extend(chain.stops, link, Role::link);
    if (static_cast<std::size_t>(entry) < pieces.stubs.size()) {
      const Stub& stub = pieces.stubs[static_cast<std::size_t>(entry)];
      if (stub.is_lane) chain.stops.push_back({stub.lane.from, Role::lane});
      chain.fixed_tail_m = stub.fixed_m;
    }
  }
  return joined;
}

}  // namespace boustro::detail
