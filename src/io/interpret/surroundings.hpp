#pragma once

#include "boustro/geometry/detail/vector.hpp"
#include "io/interpret/roles.hpp"

namespace boustro::detail {

/// Round a shape, with its radius.
Box reach_of(const Feature& feature);

/// If all that a file holds lies far from the site, as with swapped axes or a wrong sign.
std::optional<std::string> distance_warning(std::span<const Box> contents, const Box& site);

/// Round the areas, or round the fences of a site that has none. Precondition: roles are assigned.
Box box_of_site(std::span<const Source> sources);

/// Cuts a file of a whole region's no-fly zones down to those near the box, and returns how many it
/// left out. Throws InputError if none is near enough to be meant for this site.
std::size_t keep_nearby_zones(Drawing& drawing, const Box& flown);

}  // namespace boustro::detail
