#pragma once

#include <span>
#include <vector>

#include "boustro/cost/cost_model.hpp"
#include "boustro/decompose/detail/slabs.hpp"

namespace boustro::detail {

struct LaneLayout {
  std::vector<Segment> lanes;
  /// Lanes, turns and slivers, but no transits.
  double estimated_cost = 0;
};

/// What it costs on average to cover the sliver at the end of a lane, where a slanted wall leaves
/// ground `overhang_m` farther on at the edge of its swath.
template <FlightCost Costs>
double sliver_cost(double overhang_m, double sweep_distance_m, const Costs& cost) {
  const double reach_m = sweep_distance_m / 2;
  const double spur_m = std::sqrt(overhang_m * overhang_m + reach_m * reach_m) - reach_m;
  // Turns sweep some slivers for nothing, but a long one takes a leg of its own.
  constexpr double kShortShare = 0.85;
  constexpr double kLongShare = 1.45;
  const double share =
      kShortShare + (kLongShare - kShortShare) * spur_m / (spur_m + 2 * sweep_distance_m);
  return spur_m < kPromiseM ? 0 : share * cost.leg_cost(spur_m);
}

/// The lanes whose swath ends on the border `top`, and their cost.
template <FlightCost Costs>
LaneLayout lanes_below(const Slabs& slabs, int top, double sweep_distance_m, const Costs& cost) {
  constexpr double kBridgedSweeps = 3.5;     // Flying on is cheaper than two more stops.
  constexpr double kLeastLaneSweeps = 0.65;  // A spur will do for less.
  constexpr double kTripTurns = 4;           // To ground that no lane comes near.
  const Intervals needed = slabs.ground_below(top);
  const int border = top - kSlabsPerSwath / 2;
  const double turn_cost = cost.leg_cost(sweep_distance_m);
  LaneLayout layout;
  const Intervals blocked = difference(needed, slabs.free_on(border));
  const Intervals open = difference(needed, blocked);
  auto part = open.begin();
  for (const Interval chord : slabs.free_on(border)) {
    Intervals lanes;
    for (; part != open.end() && part->low < chord.high; ++part) lanes.push_back(*part);
    merge(lanes, kBridgedSweeps * sweep_distance_m);
    for (const Interval lane : lanes) {
      layout.estimated_cost += cost.leg_cost(lane.size()) + turn_cost;
      if (lane.size() < kLeastLaneSweeps * sweep_distance_m) continue;
      layout.lanes.push_back({slabs.frame().to_world({lane.low, border * slabs.slab_m()}),
                              slabs.frame().to_world({lane.high, border * slabs.slab_m()})});
    }
  }
  for (const Interval sliver : blocked) {
    layout.estimated_cost += sliver_cost(sliver.size(), sweep_distance_m, cost);
  }
  if (open.empty() && !needed.empty()) layout.estimated_cost += kTripTurns * turn_cost;
  return layout;
}

/// Lays lanes along `direction` over the ground within the edges `ground`, staying within `walls`.
/// Dynamic programming picks their sideways positions, at most a sweep distance apart, so that
/// they dodge the tips of obstacles and lie well against parallel walls.
template <FlightCost Costs>
LaneLayout lay_lanes(std::span<const Segment> ground, std::span<const Segment> walls,
                     Point direction, double sweep_distance_m, const Costs& cost) {
  if (ground.empty()) return {};
  const Slabs slabs{ground, walls, direction, sweep_distance_m};
  const auto below = [&](int top) { return lanes_below(slabs, top, sweep_distance_m, cost); };
  const Swaths swaths = cheapest_swaths(slabs, [&](int top) { return below(top).estimated_cost; });
  LaneLayout layout{{}, swaths.cost};
  for (const int top : swaths.tops)
    std::ranges::copy(below(top).lanes, std::back_inserter(layout.lanes));
  return layout;
}

}  // namespace boustro::detail
