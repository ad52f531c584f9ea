#pragma once

#include "boustro/height/detail/skyline.hpp"

namespace boustro::detail {

/// The top of all that straight flights from the path to `home` come within the radius of, above
/// the skyline's datum. Voids do not count.
double highest_on_way_home_m(const Skyline& skyline, const Path& path, Point home, double radius_m);

}  // namespace boustro::detail
