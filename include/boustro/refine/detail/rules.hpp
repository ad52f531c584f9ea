#pragma once

#include <optional>
#include <span>

#include "boustro/refine/detail/corner_fines.hpp"
#include "boustro/refine/detail/tuning.hpp"
#include "boustro/route/detail/route.hpp"
#include "boustro/visibility/detail/airspace.hpp"

namespace boustro::detail {

/// What every step of refinement works under. All prices go through here.
template <PathCost Pricing>
struct Rules {
  const Airspace& airspace;
  Pricing cost;
  /// Half the sweep distance.
  double reach_m;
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
    const bool is_fined = length_m < shortest_leg_m && length_m > kNoiseM;
    return cost.leg_cost(length_m) +
           (is_fined ? kTuning.annealing.short_leg_fine_turns * turn_cost() : 0);
  }
  [[nodiscard]] double leg_cost(Point from, Point to) const { return leg_cost(distance(from, to)); }

  [[nodiscard]] double route_cost(std::span<const Stop> stops) const {
    double total = 0;
    for (std::size_t i = 1; i < stops.size(); ++i) total += leg_cost(stops[i - 1].at, stops[i].at);
    if (corners) total += corners->cost(stops.size(), [&](std::size_t i) { return stops[i].at; });
    return total;
  }
};

}  // namespace boustro::detail
