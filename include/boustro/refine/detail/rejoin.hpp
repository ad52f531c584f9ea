#pragma once

#include <map>

#include "boustro/refine/detail/patch.hpp"
#include "boustro/route/detail/port_order.hpp"
#include "boustro/support/detail/random.hpp"

namespace boustro::detail {

/// The lanes that a patch is to be put together from.
struct Pieces {
  /// The patch's stubs, with their ends refitted.
  std::vector<Stub> stubs;
  std::vector<Segment> lanes;
  /// For each loose lane of the patch, its index in `lanes` if it is still there.
  std::vector<std::optional<std::size_t>> successors;
};

struct Joined {
  std::vector<Chain> chains;
  /// As Patch::parts takes it.
  std::vector<int> order;
  /// How many links differ from the old ones.
  std::size_t new_links = 0;
};

/// The links between the ports of a patch, each worked out once.
template <PathCost Pricing>
class Links {
 public:
  Links(const Rules<Pricing>& rules, const Patch& patch, const Pieces& pieces, double give_m)
      : rules_(rules) {
    for (const Stub& stub : pieces.stubs) {
      ports_.push_back(port_of(stub.lane, std::min(give_m, length(stub.lane) - stub.fixed_m)));
    }
    for (const Segment& lane : pieces.lanes) {
      ports_.insert(ports_.end(), {port_of(flipped(lane), give_m), port_of(lane, give_m)});
    }
    // An old link is polished already. It stays on offer if its lanes still end about where they
    // did.
    const auto stubs = static_cast<int>(pieces.stubs.size());
    const auto successor = [&](int port, Point old_end) {
      if (port >= stubs) {
        const auto lane = pieces.successors[static_cast<std::size_t>((port - stubs) / 2)];
        if (!lane ||
            length(pieces.lanes[*lane]) < kTuning.rejoining.least_old_lane_reaches * rules.reach_m)
          return -1;
        port = stubs + 2 * static_cast<int>(*lane) + port % 2;
      }
      return distance(at(port).at, old_end) < kTuning.rejoining.old_end_reaches * rules.reach_m
                 ? port
                 : -1;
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

  /// As LinkPrices has them. The way round an obstacle is dear to find, and mostly not wanted.
  double cost(int a, int b) {
    if (rules_.airspace.is_clear(at(a).at, at(b).at))
      return rules_.cost.leg_cost(at(a).at, at(b).at);
    const double guess = 2 * rules_.cost.leg_cost(kTuning.rejoining.guessed_detour *
                                                  distance(at(a).at, at(b).at) / 2);
    guesses_.push_back({a, b, guess});
    return guess;
  }
  double correction(int a, int b) {
    const auto guess = std::ranges::find_if(
        guesses_, [&](const Guess& one) { return one.from == a && one.to == b; });
    if (guess == guesses_.end() || fresh_.contains({a, b})) return 0;
    std::optional<Path> link =
        link_round(rules_.airspace, rules_.cost, at(a), at(b), kCornersWorthSearching);
    fresh_[{a, b}] = link.value_or(Path{});
    if (!link && is_old(a, b)) link = old_.at({a, b});
    return price_of_link(rules_.cost, link, at(a), at(b), rules_.reach_m) - guess->cost;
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
  struct Guess {
    int from;
    int to;
    double cost;
  };

  [[nodiscard]] const Port& at(int port) const { return ports_[static_cast<std::size_t>(port)]; }

  const Rules<Pricing>& rules_;
  std::vector<Port> ports_;
  std::vector<Guess> guesses_;
  std::map<std::pair<int, int>, Path> old_;
  std::map<std::pair<int, int>, Path> fresh_;
};

/// Orders the pieces and links them up, with no regard to coverage. `noise` is added to the cost
/// of each link, times a random share, so that orders of about equal cost all get their turn.
template <PathCost Pricing>
std::optional<Joined> rejoin(const Rules<Pricing>& rules, const Patch& patch, const Pieces& pieces,
                             double noise, Random& random) {
  Links links{rules, patch, pieces,
              rules.reach_m * (random.chance(0.5) ? kTuning.rejoining.wide_give_reaches
                                                  : kTuning.rejoining.narrow_give_reaches)};
  const LinkPrices prices{[&](int a, int b) { return links.cost(a, b) + noise * random.unit(); },
                          [&](int a, int b) { return links.correction(a, b); }};
  std::vector<int> tour =
      order_ports(links.ports(), rules.cost, prices, false,
                  links.ports().size() / kTuning.rejoining.ports_per_kick, random);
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
