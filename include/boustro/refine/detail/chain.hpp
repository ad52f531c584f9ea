#pragma once

#include <span>

#include "boustro/refine/detail/footprint.hpp"
#include "boustro/refine/detail/rules.hpp"

namespace boustro::detail {

/// A stretch of route that is being reworked. Its first and last stops stay where they are.
struct Chain {
  Route stops;
  /// How much of the first and of the last leg must stay too, where these are lanes.
  double fixed_head_m = 0;
  double fixed_tail_m = 0;
};

template <PathCost Pricing>
double total_cost(const Rules<Pricing>& rules, std::span<const Chain> chains) {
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
