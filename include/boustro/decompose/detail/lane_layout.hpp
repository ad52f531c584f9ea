#pragma once

#include <span>
#include <vector>

#include "boustro/decompose/detail/swath_lanes.hpp"

namespace boustro::detail {

struct LaneLayout {
  std::vector<Segment> lanes;
  /// Lanes, turns and slivers, but no transits.
  double estimated_cost = 0;
};

/// Lays lanes along `direction` over the ground within the edges `ground`, staying within `walls`.
/// Dynamic programming picks their sideways positions, at most a sweep distance apart, so that
/// they dodge the tips of obstacles, lie well against parallel walls, and overlap where that spares
/// the most spurs.
template <FlightCost Costs>
LaneLayout lay_lanes(std::span<const Segment> ground, std::span<const Segment> walls,
                     Point direction, double sweep_distance_m, const Costs& cost) {
  if (ground.empty()) return {};
  const SwathPricer<Costs> pricer{ground, walls, direction, sweep_distance_m, cost};
  const Swaths swaths =
      cheapest_swaths(pricer.slabs(), [&](int top) { return pricer.below(top).price; });
  LaneLayout layout{{}, swaths.cost};
  for (const int top : swaths.tops)
    std::ranges::copy(pricer.below(top).lanes, std::back_inserter(layout.lanes));
  return layout;
}

}  // namespace boustro::detail
