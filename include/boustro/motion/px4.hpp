#pragma once

#include <algorithm>
#include <cmath>

#include "boustro/motion/motion_model.hpp"

namespace boustro {

/// PX4's time. It creeps up to a waypoint, begins its hold on entering the acceptance radius, and
/// then heads for the next from wherever it is. That straying is not modelled but allowed for.
/// The acceleration and the jerk are the firmware's defaults.
struct Px4 {
  static constexpr Passing kPassing = Passing::never;
  /// An aircraft that tracks well strays from the legs by this share of the radius.
  static constexpr double kStrayingShare = 0.65;

  /// The acceptance radius, MPC_ACC_HOR and MPC_JERK_AUTO.
  double waypoint_radius_m = 2;
  double acceleration_m_s2 = 3;
  double jerk_m_s3 = 4;

  /// With less than half a metre it hunts round each waypoint.
  static double usual_radius_m(double sweep_distance_m) {
    return std::clamp(sweep_distance_m / 6, 0.5, 2.0);
  }

  /// From entering one waypoint's radius to entering the next.
  [[nodiscard]] double leg_time_s(double length_m, double speed_m_s, double hold_s) const {
    const double lag_m_s = braking_lag_m_s();
    const auto speed_at = [&](double away_m) {
      return std::min(speed_m_s, std::sqrt(lag_m_s * lag_m_s / 4 + 2 * acceleration_m_s2 * away_m) -
                                     lag_m_s / 2);
    };
    const double skipped_s = kSkippedS * std::min(1.0, length_m / waypoint_radius_m);
    if (length_m <= waypoint_radius_m) return skipped_s;
    const double braking_m = ramp_m(speed_m_s);
    const double fastest = speed_at(length_m);
    const double slowest = speed_at(waypoint_radius_m);
    const double way_s =
        std::max(0.0, length_m - braking_m) / speed_m_s +
        (fastest - slowest + lag_m_s / 2 * std::log(fastest / slowest)) / acceleration_m_s2;
    // It sets out from short of the last waypoint, and a short leg is half flown during the hold.
    const double setting_out_s = (fastest / acceleration_m_s2 + acceleration_m_s2 / jerk_m_s3) / 2 +
                                 waypoint_radius_m / speed_m_s;
    const double share = std::min(1.0, std::sqrt(length_m / waypoint_radius_m - 1));
    return skipped_s + way_s + share * (setting_out_s + hold_s - kSkippedS);
  }

  /// Where it begins to brake. Speeding up takes less.
  [[nodiscard]] double ramp_m(double speed_m_s) const {
    return std::max(waypoint_radius_m,
                    speed_m_s * (speed_m_s + braking_lag_m_s()) / (2 * acceleration_m_s2));
  }

  /// A leg within the radius is skipped, and the search must not take that for a bargain.
  [[nodiscard]] double priced_length_m(double length_m) const {
    return length_m + 4 * waypoint_radius_m;
  }

  /// For a waypoint on a straight line, which only changes the height.
  [[nodiscard]] double saving_s(const Bend& bend) const {
    const double speed_m_s = bend.in_speed_m_s;
    const double lost_s = leg_time_s(bend.in_m, speed_m_s, 0) - bend.in_m / speed_m_s;
    return std::max(0.0, lost_s * (1 - bend.sharpness));
  }

  static void curve(const Bend& /*bend*/, std::span<TurnPoint> points) {
    std::ranges::fill(points, TurnPoint{});
  }

 private:
  /// Fitted to flights of May 2025's firmware.
  static constexpr double kSkippedS = 0.3;

  /// At a distance d it allows itself the speed v for which v (v + lag) = 2 a d.
  [[nodiscard]] double braking_lag_m_s() const {
    return 4 * acceleration_m_s2 * acceleration_m_s2 / jerk_m_s3;
  }
};

}  // namespace boustro
