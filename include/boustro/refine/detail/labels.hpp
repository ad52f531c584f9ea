#pragma once

#include "boustro/refine/detail/ground.hpp"
#include "boustro/route/detail/route.hpp"

/// Refinement lets any leg cover ground. These name the legs of a finished route by what they do.
namespace boustro::detail {

/// Makes a lane of each long link that alone covers a good part of its footprint.
void label_working_links(std::span<Route> sorties, const Ground& ground, double reach_m);

/// Makes an edge pass of each lane that is not along the unit vector.
void label_edge_passes(std::span<Route> sorties, Point direction);

}  // namespace boustro::detail
