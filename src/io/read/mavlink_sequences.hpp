#pragma once

#include <span>

#include "boustro/io/detail/drawing.hpp"
#include "boustro/io/detail/mavlink_item.hpp"

namespace boustro::detail {

/// Gives the course the landing sequences that the items hold. False, and none, unless it is sure
/// how they are flown.
bool read_sequences(std::span<const MavlinkItem> items, Course& course);

}  // namespace boustro::detail
