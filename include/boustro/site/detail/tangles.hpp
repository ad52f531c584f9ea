#pragma once

#include <vector>

#include "boustro/geometry/polygon.hpp"

namespace boustro::detail {

/// Where the walker of an outline paused, its fixes cross each other by the hundred thousand. This
/// leaves one edge of each such tangle, and returns their hulls. Outside those, the ring winds
/// round every point as often as before.
std::vector<Ring> take_out_tangles(Ring& ring);

}  // namespace boustro::detail
