#pragma once

#include <optional>
#include <span>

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
  /// Set if the turns are to be rounded afterwards.
  std::optional<CornerFines> corners{};

  /// The cost of a plain turn: the unit of every threshold, whatever the cost model.
  [[nodiscard]] double turn_cost() const {
    return cost.leg_cost(2 * reach_m) + (corners ? corners->square() : 0);
  }

  [[nodiscard]] double leg_cost(double length_m) const {
    return cost.leg_cost(length_m) + short_leg_fine(length_m);
  }
  [[nodiscard]] double leg_cost(Point from, Point to) const {
    return cost.leg_cost(from, to) + (shortest_leg_m > 0 ? short_leg_fine(distance(from, to)) : 0);
  }

  [[nodiscard]] double short_leg_fine(double length_m) const {
    constexpr double kTurns = 20;  // Dearer than any way round it.
    return length_m < shortest_leg_m && length_m > kNoiseM ? kTurns * turn_cost() : 0;
  }

  [[nodiscard]] double route_cost(std::span<const RoutePoint> points) const {
    double total = 0;
    for (std::size_t i = 1; i < points.size(); ++i)
      total += leg_cost(points[i - 1].at, points[i].at);
    if (corners) total += corners->cost(points.size(), [&](std::size_t i) { return points[i].at; });
    return total;
  }
};

}  // namespace boustro::detail
