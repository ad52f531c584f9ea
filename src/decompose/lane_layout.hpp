#pragma once

#include <span>
#include <vector>

#include "boustro/cost/cost_model.hpp"
#include "geometry/vector.hpp"

namespace boustro::detail {

struct LaneLayout {
  std::vector<Segment> lanes;
  /// Lanes, turns and slivers, but no transits.
  double estimated_cost = 0;
};

/// Lays lanes along `direction` over the ground within the edges `ground`, staying within `walls`.
/// Dynamic programming picks their sideways positions, at most a sweep distance apart, so that
/// they dodge the tips of obstacles and lie well against parallel walls.
LaneLayout lay_lanes(std::span<const Segment> ground, std::span<const Segment> walls,
                     Point direction, double sweep_distance_m, const CostModel& cost);

/// What it costs on average to cover the sliver at the end of a lane, where a slanted wall leaves
/// ground `overhang_m` farther on at the edge of its swath.
double sliver_cost(double overhang_m, double sweep_distance_m, const CostModel& cost);

}  // namespace boustro::detail
