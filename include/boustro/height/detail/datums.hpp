#pragma once

#include "boustro/height/surface.hpp"
#include "boustro/support/message.hpp"

namespace boustro::detail {

/// Bare ground is where a surface meets its terrain, or a canopy is 0. Throws InputError if the two
/// plainly differ in datum or unit, and returns a warning if they may. `ground` may be null.
std::optional<Message> doubt_of_datum(const Surface& surface, const HeightGrid* ground);

}  // namespace boustro::detail
