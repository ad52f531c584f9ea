#pragma once

#include "boustro/refine/detail/shard.hpp"
#include "boustro/visibility/detail/airspace.hpp"

namespace boustro::detail {

/// Paths along those stretches of wall where lane after lane leaves a gap. Each ends at a sharp
/// corner, so that the router can fly one wall before the lines and another after them. A few gaps
/// on their own, or round an obstacle up to `small_m` across, get none.
std::vector<Path> edge_passes(const Shards& gaps, const Polygon& space, const Airspace& airspace,
                              double reach_m, double small_m);

}  // namespace boustro::detail
