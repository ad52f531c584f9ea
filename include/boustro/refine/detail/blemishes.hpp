#pragma once

#include <concepts>

#include "boustro/geometry/detail/vector.hpp"
#include "boustro/refine/detail/tuning.hpp"

/// What makes a route look careless to a pilot, and its fines in turns. Each grows with the
/// blemish, so that small steps find the way out of it.
namespace boustro::detail {

/// For a leg of less than a third of the sweep distance.
inline double short_leg_turns(double length_m, double reach_m) {
  const double limit_m = 0.7 * reach_m;
  if (length_m >= limit_m || length_m < 10 * kNoiseM) return 0;
  return kTuning.tidiness.short_leg_turns * (1 - length_m / limit_m / 3);
}

/// For a corner that turns by more than three eighths of a circle, between two unit vectors.
inline double reversal_turns(Point in, Point out) {
  constexpr double kLimit = 0.69;
  const double back = -dot(in, out);
  return back <= kLimit ? 0 : kTuning.tidiness.reversal_turns * back;
}

/// For the corners between `point(0)` and `point(count - 1)`. A leg of no length makes none.
template <std::invocable<std::size_t> PointAt>
double reversal_turns(std::size_t count, const PointAt& point) {
  double total = 0;
  Point in;
  for (std::size_t i = 1; i < count; ++i) {
    const Point leg = point(i) - point(i - 1);
    if (dot(leg, leg) < kNoiseM * kNoiseM) continue;
    if (dot(in, leg) < 0) total += reversal_turns(unit(in), unit(leg));
    in = leg;
  }
  return total;
}

/// For two legs that each reach well past the other.
inline double crossing_turns(const Segment& a, const Segment& b, double reach_m) {
  const auto straddles = [least_m = reach_m / 6](const Segment& one, const Segment& other) {
    const Point step = other.to - other.from;
    const double from = cross(step, one.from - other.from);
    const double to = cross(step, one.to - other.from);
    return from * to < 0 && std::min(from * from, to * to) > least_m * least_m * dot(step, step);
  };
  return straddles(a, b) && straddles(b, a) ? kTuning.tidiness.crossing_turns : 0;
}

}  // namespace boustro::detail
