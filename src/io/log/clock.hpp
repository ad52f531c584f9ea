#pragma once

#include <optional>
#include <string_view>

#include "boustro/io/detail/drawing.hpp"

namespace boustro::detail {

/// Seconds from "2026-05-01T10:00:00.5Z", "1/5/2026 1:02:03 PM", "10:00:00,5" or "1m 2.3s". Only
/// differences mean anything.
std::optional<double> to_clock_s(std::string_view text);

/// Turns the times of a recording, whose points are in metres, into seconds from its first fix.
/// A clock too coarse to tell a dropout gives way to a count of the rows.
void settle_clock(Recording& recording);

}  // namespace boustro::detail
