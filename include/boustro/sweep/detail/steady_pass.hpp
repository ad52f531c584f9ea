#pragma once

#include "boustro/geometry/detail/boundary.hpp"
#include "boustro/geometry/detail/intervals.hpp"
#include "boustro/geometry/detail/vector.hpp"
#include "boustro/motion/motion.hpp"
#include "boustro/sweep/detail/grid.hpp"
#include "boustro/sweep/footprint.hpp"
#include "boustro/vehicle/detail/turning.hpp"

namespace boustro::detail {

/// Whether two unit vectors lie on one line, to within that angle.
inline bool is_along(Point a, Point b, double within_deg) {
  return std::abs(cross(a, b)) <= std::sin(within_deg * kRadiansPerDegree);
}

/// The terms of one pass of steady lanes over the target. A crosshatch has two.
struct SteadyPass {
  /// How far a leg may be off a fixed heading, or off the lanes of a second pass, and still count.
  static constexpr double kAskewDeg = 10;

  SteadyFootprint footprint;
  Motion motion;
  double speed_m_s = 0;
  /// So much of the strip counts, about its middle.
  double width_m = 0;
  /// How far a file format may move a waypoint.
  double precision_m = 0;
  /// For a second pass, whose spacing may exceed what the sensor sees.
  bool may_exceed_strip = false;
  /// These are unit vectors: a fixed heading,
  std::optional<Point> nose{};
  /// the direction of the main lanes, if it is not the planner's to choose,
  std::optional<Point> axis{};
  /// and that of the other pass.
  std::optional<Point> other_axis{};
  /// Whether no lane may take another direction than the axis.
  bool keeps_axis = false;
  /// Set if the strips of its main lanes keep to these lines.
  std::optional<Grid> grid{};
  /// Whether it is a sprayer's, which is switched at waypoints that a lane passes.
  bool sprays = false;
  /// Set for a wing.
  std::optional<Turning> turning{};

  [[nodiscard]] bool allows(Point course) const {
    return keeps_axis ? is_along(course, *axis, kAskewDeg)
                      : !other_axis || !is_along(course, *other_axis, kAskewDeg);
  }

  /// A lane that would see less new ground is not flown, as each leaves a smaller crumb for the
  /// next. Lanes of one direction can only approach the shadow of a slanting wall in ever more
  /// steps, so there they must gain more.
  [[nodiscard]] double least_gain_m2(const Boundary& walls, Point at, double margin_m) const {
    const double usual_m2 = width_m * width_m / 400;
    const std::optional<Interval> seen = keeps_axis ? strip(*axis) : std::nullopt;
    if (!seen) return usual_m2;
    const double shadow_m = lead_m(*seen) + std::max(-seen->low, seen->high) + margin_m;
    const bool is_in_shadow = std::ranges::any_of(
        walls.grid().near({at, at}, shadow_m),
        [&](SegmentGrid::Id id) { return distance_to(walls.edges()[id], at) < shadow_m; });
    return is_in_shadow ? width_m * width_m / 40 : usual_m2;
  }

  /// The same for a wing, whose every lane costs a turn. It flies none to nibble at a large gap.
  [[nodiscard]] double least_wing_gain_m2(double gap_m2) const {
    return std::clamp(gap_m2 / 8, width_m * width_m / 400, width_m * width_m / 12);
  }

  /// What counts as seen on that course, in metres to its left.
  [[nodiscard]] std::optional<Interval> strip(Point course) const {
    const double sign = nose && dot(*nose, course) < 0 ? -1 : 1;
    const std::optional<Strip> seen =
        allows(course) ? footprint.strip(course * sign) : std::nullopt;
    if (!seen || !(seen->high_m > seen->low_m)) return std::nullopt;
    const double middle_m = sign * (seen->low_m + seen->high_m) / 2;
    const double half_m =
        (may_exceed_strip ? width_m : std::min(width_m, seen->high_m - seen->low_m)) / 2;
    return Interval{middle_m - half_m, middle_m + half_m};
  }

  /// From a stop to the first ground seen.
  [[nodiscard]] double blind_m() const { return motion.ramp_m(speed_m_s) + footprint.run_in_m(); }

  /// The same with a margin: a mission's precision turns a short lane a little, which moves the far
  /// corners of its strip.
  [[nodiscard]] double lead_m(Interval strip) const {
    const double own_m = blind_m();
    const double far_m = std::max(-strip.low, strip.high);
    return own_m + precision_m * (1 + std::min(far_m / std::max(own_m, kNoiseM), 30.0));
  }
};

}  // namespace boustro::detail
