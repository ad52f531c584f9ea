#pragma once

#include <optional>
#include <string_view>

#include "boustro/io/detail/drawing.hpp"

namespace boustro::detail {

/// Seconds from "2026-05-01T10:00:00.5Z", "1/5/2026 1:02:03 PM", "10:00:00,5" or "1m 2.3s". Only
/// differences mean anything.
std::optional<double> to_clock_s(std::string_view text);

/// From 1970. GPS time began in 1980, and has none of the 18 leap seconds since then.
constexpr double gps_time_s(double week, double second) {
  return 315'964'800 - 18 + 604'800 * week + second;
}

/// "2026-05-01 10:02:03", from seconds since 1970.
std::string date_and_time(double time_s);

/// Turns the times of a recording, whose points are in metres, into seconds from its first fix.
/// A clock too coarse to tell a dropout gives way to a count of the rows.
void settle_clock(Recording& recording);

}  // namespace boustro::detail
