#pragma once

#include <map>

#include "boustro/refine/detail/patch.hpp"
#include "boustro/route/detail/lane_link.hpp"

namespace boustro::detail {

/// The links between the ends of a patch's items, each worked out once.
template <FlightCost Costs>
class Links {
 public:
  Links(const Rules<Costs>& rules, const IndexedRoute& route, const Patch& patch,
        const NewLanes& laid)
      : rules_(rules), route_(route), patch_(patch), laid_(laid) {
    const double setback_m = kTuned.setback_reaches * rules.reach_m;
    for (const Stub& stub : laid.stubs)
      ports_.push_back(port_of(stub.lane, std::min(setback_m, length(stub.lane) - stub.fixed_m)));
    for (const Segment& lane : laid.lanes)
      ports_.insert(ports_.end(), {port_of(flipped(lane), setback_m), port_of(lane, setback_m)});
    // An old link is polished already, so it stays on offer while its lanes end near it.
    for (const OldLink& link : patch.old_links) {
      const std::optional<End> from = successor(link.from, link.path.front(), patch, laid);
      const std::optional<End> to = successor(link.to, link.path.back(), patch, laid);
      if (!from || !to) continue;
      Path& path = old_[std::minmax(*from, *to)] = link.path;
      if (*from > *to) std::ranges::reverse(path);
    }
  }

  /// For each End.
  [[nodiscard]] const std::vector<Port>& ports() const { return ports_; }
  [[nodiscard]] bool is_old(End a, End b) const { return old_.contains(std::minmax(a, b)); }

  /// These two are as in LinkPrices. The way round an obstacle is dear to find, and mostly not
  /// wanted.
  double cost(End a, End b) {
    const double straight_m = distance(port(a).at, port(b).at);
    if (rules_.airspace.is_clear(port(a).at, port(b).at))
      return cost_along(rules_.cost, Segment{port(a).at, port(b).at}) +
             crossing_fines({port(a).at, port(b).at});
    const double guess = guessed_detour(rules_.cost, straight_m, 1, 1.3);
    guesses_.push_back({{a, b}, guess});
    return guess;
  }
  double correction(End a, End b) {
    const Ends ends{a, b};
    const auto guess = std::ranges::find(guesses_, ends, &Guess::ends);
    if (guess == guesses_.end() || searched_.contains(ends)) return 0;
    std::optional<Path> link =
        link_round(rules_.airspace, rules_.cost, port(a), port(b), kCornersWorthSearching);
    searched_[ends] = link.value_or(Path{});
    if (!link && is_old(a, b)) link = old_.at(ends);
    return price_of_link(rules_.cost, link, port(a), port(b), rules_.reach_m) - guess->cost;
  }

  /// Empty if there is none.
  [[nodiscard]] Path path(End from, End to) const {
    const Ends ends = std::minmax(from, to);
    Path path;
    if (old_.contains(ends) || searched_.contains(ends)) {
      path = (old_.contains(ends) ? old_ : searched_).at(ends);
    } else {
      path = link_between(rules_.airspace, rules_.cost, port(ends.first), port(ends.second),
                          kCornersWorthSearching)
                 .value_or(Path{});
    }
    if (from > to) std::ranges::reverse(path);
    return path;
  }

 private:
  static constexpr auto kTuned = kTuning.linking;

  /// The lesser first, which is where a stored path begins.
  using Ends = std::pair<End, End>;

  struct Guess {
    Ends ends;
    double cost;
  };

  [[nodiscard]] const Port& port(End end) const { return ports_[end.index]; }

  /// With the lanes. A link of up to two sweep distances seldom crosses one.
  [[nodiscard]] double crossing_fines(const Segment& link) const {
    if (rules_.blemish_cost == 0 || length(link) < 4 * rules_.reach_m) return 0;
    double turns = patch_.crossings_of(link, Role::link, route_, rules_.reach_m);
    for (const Stub& stub : laid_.stubs) turns += crossing_turns(link, stub.lane, rules_.reach_m);
    for (const Segment& lane : laid_.lanes) turns += crossing_turns(link, lane, rules_.reach_m);
    return turns * rules_.blemish_cost;
  }

  /// What has become of an end of the patch, if it is still near where it `was`.
  [[nodiscard]] std::optional<End> successor(End end, Point was, const Patch& patch,
                                             const NewLanes& laid) const {
    if (!patch.is_stub(end)) {
      const std::size_t stretches = patch.cutouts.size();
      const std::optional<std::size_t> lane = laid.successors[end.item() - stretches];
      if (!lane) return std::nullopt;
      end = end.of(stretches + *lane);
    }
    if (distance(port(end).at, was) >= kTuned.old_end_reaches * rules_.reach_m) return std::nullopt;
    return end;
  }

  const Rules<Costs>& rules_;
  const IndexedRoute& route_;
  const Patch& patch_;
  const NewLanes& laid_;
  std::vector<Port> ports_;
  std::vector<Guess> guesses_;
  std::map<Ends, Path> old_;
  std::map<Ends, Path> searched_;
};

}  // namespace boustro::detail
