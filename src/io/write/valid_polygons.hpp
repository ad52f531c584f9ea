#pragma once

#include "boustro/geometry/polygon.hpp"

namespace boustro::detail {

/// The gaps as a GIS wants them, with no ring that crosses or touches itself. The chords that stand
/// for a gap's arcs may cross where it is thin, and it then comes in several parts.
std::vector<Polygon> valid_polygons(const std::vector<Polygon>& gaps);

}  // namespace boustro::detail
