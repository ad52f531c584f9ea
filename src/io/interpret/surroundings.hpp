#pragma once

#include "boustro/geometry/detail/vector.hpp"
#include "io/interpret/roles.hpp"

namespace boustro::detail {

/// Round the areas, or round the fences of a site that has none. Precondition: roles are assigned.
Box box_of_site(std::span<const Source> sources);

/// Cuts a file of a whole region's no-fly zones down to those near the box, and returns how many it
/// left out. Throws InputError if none is near enough to be meant for this site.
std::size_t keep_nearby_zones(Drawing& drawing, const Box& flown);

}  // namespace boustro::detail
