#pragma once

#include <span>

#include "boustro/refine/detail/footprint.hpp"
#include "boustro/refine/detail/rules.hpp"
#include "boustro/route/detail/end.hpp"

namespace boustro::detail {

/// A stretch of route that is being reworked. Its first and last points stay where they are.
struct Chain {
  Route points;
  /// How much of the first and of the last leg must stay too, where these are lanes.
  double fixed_head_m = 0;
  double fixed_tail_m = 0;
  /// The ends of the kept stretches that it joins.
  End from{};
  End to{};
};

template <FlightCost Costs>
double total_cost(const Rules<Costs>& rules, std::span<const Chain> chains) {
  double total = 0;
  for (const Chain& chain : chains) total += rules.route_cost(chain.points);
  return total;
}

inline std::size_t leg_count(std::span<const Chain> chains) {
  std::size_t count = 0;
  for (const Chain& chain : chains) count += chain.points.size() - 1;
  return count;
}

/// One for each leg, chain by chain.
inline std::vector<Footprint> footprints_of(std::span<const Chain> chains, double reach_m) {
  std::vector<Footprint> footprints;
  footprints.reserve(leg_count(chains));
  for (const Chain& chain : chains) {
    for (std::size_t i = 1; i < chain.points.size(); ++i) {
      footprints.emplace_back(Segment{chain.points[i - 1].at, chain.points[i].at}, reach_m);
    }
  }
  return footprints;
}

}  // namespace boustro::detail
