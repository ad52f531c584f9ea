#pragma once

#include <optional>
#include <span>

#include "boustro/refine/detail/blemishes.hpp"
#include "boustro/refine/detail/corner_fines.hpp"
#include "boustro/refine/detail/tuning.hpp"
#include "boustro/route/detail/route.hpp"
#include "boustro/visibility/detail/airspace.hpp"

namespace boustro::detail {

/// What every step of refinement works under. All prices go through here.
template <FlightCost Costs>
struct Rules {
  const Airspace& airspace;
  Costs cost;
  /// Half the sweep distance.
  double reach_m;
  /// How far the target goes on beyond the walls, which stand back by the files' precision.
  double beyond_walls_m = 0;
  /// Shorter legs are fined, for aircraft that refuse them.
  double shortest_leg_m = 0;
  /// Set if new lanes may take no other direction.
  std::optional<Point> direction{};
  /// Whether one along a wall may, all the same.
  bool allows_wall_lanes = true;
  /// Set if the turns are to be rounded afterwards.
  std::optional<CornerFines> corners{};
  /// What a fine of one turn for a blemish costs: turn_cost(), or 0 if they go free.
  double blemish_cost = 0;

  /// The cost of a plain turn: the unit of every threshold, whatever the cost model.
  [[nodiscard]] double turn_cost() const {
    return cost.leg_cost(2 * reach_m) + (corners ? corners->square() : 0);
  }

  [[nodiscard]] double leg_cost(double length_m) const {
    return cost.leg_cost(length_m) + short_leg_fine(length_m);
  }
  [[nodiscard]] double lane_cost(Point course, double length_m) const {
    return cost_along(cost, course, length_m) + short_leg_fine(length_m);
  }
  [[nodiscard]] double leg_cost(Point from, Point to) const {
    const double fined_m = std::max(shortest_leg_m, reach_m);
    const bool may_be_short = dot(to - from, to - from) < fined_m * fined_m;
    return cost.leg_cost(from, to) + (may_be_short ? short_leg_fine(distance(from, to)) : 0);
  }

  [[nodiscard]] double short_leg_fine(double length_m) const {
    constexpr double kRefusedTurns = 20;  // Dearer than any way round it.
    if (length_m < shortest_leg_m && length_m > kNoiseM) return kRefusedTurns * turn_cost();
    return blemish_cost * short_leg_turns(length_m, reach_m);
  }

  /// Of the corners between `point(0)` and `point(count - 1)`.
  template <std::invocable<std::size_t> PointAt>
  [[nodiscard]] double corner_cost(std::size_t count, const PointAt& point) const {
    return (blemish_cost > 0 ? blemish_cost * reversal_turns(count, point) : 0) +
           (corners ? corners->cost(count, point) : 0);
  }

  [[nodiscard]] double route_cost(std::span<const RoutePoint> points) const {
    double total = 0;
    for (std::size_t i = 1; i < points.size(); ++i)
      total += leg_cost(points[i - 1].at, points[i].at);
    return total + corner_cost(points.size(), [&](std::size_t i) { return points[i].at; });
  }
};

}  // namespace boustro::detail
