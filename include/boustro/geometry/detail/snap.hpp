#pragma once

#include <vector>

#include "boustro/geometry/polygon.hpp"

namespace boustro::detail {

/// Makes rings that touch within rounding error touch exactly: near vertices become one, and an
/// edge is led through each vertex that lies on it. Otherwise two obstacles that share a slanted
/// wall would leave a crack between them, of no width but open to flight.
std::vector<Ring> snapped(std::vector<Ring> rings);

/// Throws InputError past the limit.
void check_crossing_count(std::size_t count);

}  // namespace boustro::detail
