#pragma once

#include "boustro/refine/detail/lane_fitter.hpp"
#include "boustro/refine/detail/patch.hpp"

namespace boustro::detail {

/// A patch while its lanes are laid anew.
template <FlightCost Costs>
class Layout {
 public:
  Layout(const Rules<Costs>& given, const Patch& taken_apart)
      : rules(given),
        patch(taken_apart),
        fitter(given, taken_apart.ground),
        laid{taken_apart.stubs, {}, {}} {
    constexpr auto kTuned = kTuning.annealing;
    const double before =
        estimate(patch.stubs, patch.loose_lanes) + estimate({}, patch.dropped_lanes);
    most_estimate_ = before + kTuned.hopeless_turns * rules.turn_cost() +
                     kTuned.spared_winding_share * std::max(0.0, patch.old_cost - before);
  }

  /// Fits the lanes that stay to the ground that is left.
  void fit_old_lanes() {
    const double growth_m = kTuning.fitting.growth_reaches * rules.reach_m;
    for (const Segment& lane : patch.loose_lanes) {
      const std::optional<Segment> fitted = fitter.fit_both_ends(lane, growth_m);
      laid.successors.push_back(fitted ? std::optional{laid.lanes.size()} : std::nullopt);
      if (fitted) laid.lanes.push_back(*fitted);
    }
    for (Stub& stub : laid.stubs) {
      if (stub.is_lane) stub.lane = fitter.fit_end(stub.lane, stub.fixed_m, growth_m);
    }
  }

  /// Whether the lanes cost too much to be worth linking up, by an estimate that needs no order.
  [[nodiscard]] bool is_hopeless() const {
    return estimate(laid.stubs, laid.lanes) > most_estimate_;
  }

  const Rules<Costs>& rules;
  const Patch& patch;
  LaneFitter<Costs> fitter;
  NewLanes laid;

 private:
  /// With a plain turn for each link.
  [[nodiscard]] double estimate(std::span<const Stub> stubs, std::span<const Segment> lanes) const {
    const std::size_t links = stubs.size() / 2 + lanes.size();
    const auto lane_cost = [&](const Segment& lane) {
      return cost_along(rules.cost, lane) + rules.short_leg_fine(length(lane));
    };
    double cost = rules.turn_cost() * static_cast<double>(links);
    for (const Stub& stub : stubs) cost += lane_cost(stub.lane);
    for (const Segment& lane : lanes) cost += lane_cost(lane);
    return cost;
  }

  double most_estimate_;
};

/// One idea for a better route at one place. The refiner does the rest: it orders and links the
/// lanes, closes the gaps, polishes, and keeps the result if it is cheap enough.
///
/// - `propose` picks a place and what to take out there, one link at least. It may find none.
/// - `lay` carries the move out in one of its many ways, and fits the old lanes once, or gives up.
/// - `kTries` is how many of those ways are tried.
template <class Idea, class Costs>
concept Move = requires(const Idea& move, const Rules<Costs>& rules, const IndexedRoute& route,
                        Layout<Costs>& layout, Random& random) {
  { Idea::propose(rules, route, random) } -> std::same_as<std::optional<Idea>>;
  { move.ruin } -> std::convertible_to<Ruin>;
  { move.lay(layout, random) } -> std::same_as<bool>;
  { Idea::kTries } -> std::convertible_to<int>;
};

}  // namespace boustro::detail
