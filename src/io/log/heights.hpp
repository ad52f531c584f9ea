#pragma once

#include "boustro/io/detail/drawing.hpp"

namespace boustro::detail {

/// Makes the heights of a recording, whose points are in metres, count from its take-off point, or
/// clears them if nothing tells where that lies. Returns what is in doubt, if anything.
std::string settle_heights(Recording& recording);

}  // namespace boustro::detail
