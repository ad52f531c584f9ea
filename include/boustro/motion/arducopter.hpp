#pragma once

#include "boustro/motion/detail/s_curve.hpp"
#include "boustro/motion/motion_model.hpp"

namespace boustro {

/// ArduCopter's setpoint. Each leg is a jerk-limited move from rest to rest. To pass a waypoint the
/// next leg starts early and the two are added. The defaults are the firmware's.
struct ArduCopter {
  static constexpr Passing kPassing = Passing::own_curve;
  /// It runs past a stop by nearly this much of its cruising speed.
  static constexpr double kOvershootS = 0.1;

  /// WPNAV_RADIUS, WPNAV_ACCEL and WPNAV_JERK.
  double waypoint_radius_m = 2;
  double acceleration_m_s2 = 2.5;
  double jerk_m_s3 = 1;

  [[nodiscard]] double leg_time_s(double length_m, double speed_m_s, double hold_s) const {
    return move(length_m, speed_m_s).duration_s() + kSettlingS + hold_s;
  }

  [[nodiscard]] double saving_s(const Bend& bend) const { return overlap_s(bend) + kSettlingS; }

  [[nodiscard]] double ramp_m(double speed_m_s) const {
    return speed_m_s * move(detail::kLongLegM, speed_m_s).ramp_s() / 2;
  }

  void curve(const Bend& bend, std::span<TurnPoint> points) const {
    const detail::SCurve in = move(bend.in_m, bend.in_speed_m_s);
    const detail::SCurve out = move(bend.out_m, bend.out_speed_m_s);
    const auto steps = static_cast<double>(points.size() - 1);
    const double step_s = overlap_s(bend) / steps;
    for (std::size_t i = 0; i < points.size(); ++i) {
      const auto done = static_cast<double>(i);
      points[i] = {in.at((steps - done) * step_s).distance_m, out.at(done * step_s).distance_m};
    }
  }

  [[nodiscard]] Track track(std::span<const Waypoint> waypoints, double speed_m_s) const {
    Track track{waypoints[0]};
    double start_s = waypoints[0].hold_s;
    for (std::size_t i = 1; i < waypoints.size(); ++i) {
      const detail::SCurve leg =
          move(detail::leg_length_m(waypoints, i), waypoints[i].speed_m_s.value_or(speed_m_s));
      track.add_move(waypoints[i], start_s, leg.duration_s(),
                     [leg](double time_s) { return leg.at(time_s); });
      start_s += leg.duration_s() + (detail::is_passed(waypoints, i)
                                         ? -overlap_s(detail::bend_at(waypoints, i, speed_m_s))
                                         : kSettlingS + waypoints[i].hold_s);
    }
    track.wait_until(start_s);
    return track;
  }

 private:
  /// These two are fitted to flights of version 4.2: what its limit on snap adds to a leg, and what
  /// is lost at a stop.
  static constexpr double kSmoothingS = 0.45;
  static constexpr double kSettlingS = 0.35;

  [[nodiscard]] detail::SCurve move(double length_m, double speed_m_s) const {
    return {length_m, speed_m_s, acceleration_m_s2, jerk_m_s3, kSmoothingS};
  }

  /// The longest that keeps the middle of the turn near the waypoint, slow and gentle.
  [[nodiscard]] double overlap_s(const Bend& bend) const {
    const detail::SCurve in = move(bend.in_m, bend.in_speed_m_s);
    const detail::SCurve out = move(bend.out_m, bend.out_speed_m_s);
    const double cosine = 1 - bend.sharpness * bend.sharpness / 2;
    const auto is_within = [&](double first, double second, double most) {
      return first * first + second * second + 2 * first * second * cosine < most * most;
    };
    const auto is_allowed = [&](double overlap) {
      const Track::Advance left = in.at(overlap / 2);
      const Track::Advance done = out.at(overlap / 2);
      return is_within(-left.distance_m, done.distance_m, waypoint_radius_m) &&
             is_within(left.speed_m_s, done.speed_m_s,
                       std::min(bend.in_speed_m_s, bend.out_speed_m_s)) &&
             is_within(-left.acceleration_m_s2, done.acceleration_m_s2, 2 * acceleration_m_s2);
    };
    double too_long =
        std::min({in.ramp_s() + out.ramp_s(), in.duration_s() / 2, out.duration_s() / 2});
    if (is_allowed(too_long)) return too_long;
    double allowed = 0;
    constexpr int kHalvings = 12;
    for (int i = 0; i < kHalvings; ++i) {
      const double middle = (allowed + too_long) / 2;
      (is_allowed(middle) ? allowed : too_long) = middle;
    }
    return allowed;
  }
};

}  // namespace boustro
