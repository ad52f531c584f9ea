#pragma once

#include <span>

#include "refine/footprint.hpp"
#include "route/route.hpp"
#include "visibility/airspace.hpp"

namespace boustro::detail {

/// What every step of refinement works under.
struct Rules {
  const Airspace& airspace;
  CostModel cost;
  /// Half the sweep distance.
  double reach_m;
  /// Shorter legs are fined, for aircraft that refuse them.
  double shortest_leg_m = 0;
  /// Set if new lanes may take no other direction.
  std::optional<Point> direction{};

  /// The cost of a plain turn: the unit of every threshold, whatever the cost model.
  [[nodiscard]] double turn_cost() const { return cost.leg_cost(2 * reach_m); }

  [[nodiscard]] double leg_cost(double length_m) const {
    const bool is_fined = length_m < shortest_leg_m && length_m > kNoiseM;
    return cost.leg_cost(length_m) + (is_fined ? 20 * turn_cost() : 0);
  }
  [[nodiscard]] double leg_cost(Point from, Point to) const { return leg_cost(distance(from, to)); }

  [[nodiscard]] double route_cost(std::span<const Stop> stops) const {
    double total = 0;
    for (std::size_t i = 1; i < stops.size(); ++i) total += leg_cost(stops[i - 1].at, stops[i].at);
    return total;
  }
};

/// A stretch of route that is being reworked. Its first and last stops stay where they are.
struct Chain {
  Route stops;
  /// How much of the first and of the last leg must stay too, where these are lanes.
  double fixed_head_m = 0;
  double fixed_tail_m = 0;
};

inline double total_cost(const Rules& rules, std::span<const Chain> chains) {
  double total = 0;
  for (const Chain& chain : chains) total += rules.route_cost(chain.stops);
  return total;
}

/// One for each leg, chain by chain.
inline std::vector<Footprint> footprints_of(std::span<const Chain> chains, double reach_m) {
  std::vector<Footprint> footprints;
  for (const Chain& chain : chains) {
    for (std::size_t i = 1; i < chain.stops.size(); ++i) {
      footprints.emplace_back(Segment{chain.stops[i - 1].at, chain.stops[i].at}, reach_m);
    }
  }
  return footprints;
}

}  // namespace boustro::detail
