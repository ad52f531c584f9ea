#pragma once

#include <variant>

#include "boustro/geometry/detail/vector.hpp"

namespace boustro {

/// A wing at one moment. Vectors are east and north.
struct WingState {
  Point at{};
  Point over_ground_m_s{};
  Point through_air_m_s{};
};

/// The two autopilots steer along the leg that they are on, and fly no arc. Each has:
/// - `acceleration_m_s2(state, leg)`, what it asks for to the left;
/// - `reach_m(ground_speed_m_s)`, how far ahead it looks;
/// - `switch_m(ground_speed_m_s, bend_rad, asked_m)`, how near a waypoint it takes the next leg.
///
/// Their defaults are the firmware's. docs/wings.md has the flights that the constants come from.
struct ArduPlane {
  /// A mission can say where each turn begins, in whole metres up to this.
  static constexpr double kMostSwitchM = 255;
  static constexpr double kRollLagS = 0.5;
  /// Of the turn that it asks for, the airframe gives so much.
  static constexpr double kTurnShare = 0.81;
  /// It follows arcs of this radius well, in reaches, if they are drawn in bends of this angle.
  static constexpr double kLeastRadius = 0.8;
  static constexpr double kMostBendDeg = 45;
  /// It has settled so many reaches after an arc.
  static constexpr double kSettling = 2.25;

  /// NAVL1_PERIOD, NAVL1_DAMPING, ROLL_LIMIT_DEG and WP_RADIUS.
  double period_s = 17;
  double damping = 0.75;
  double bank_limit_deg = 45;
  double waypoint_radius_m = 90;

  [[nodiscard]] double acceleration_m_s2(const WingState& state, const Segment& leg) const;
  [[nodiscard]] double reach_m(double ground_speed_m_s) const {
    return damping * period_s * ground_speed_m_s / std::numbers::pi;
  }
  [[nodiscard]] double switch_m(double ground_speed_m_s, double bend_rad, double asked_m) const {
    if (asked_m > 0) return asked_m;
    return std::min(waypoint_radius_m, reach_m(ground_speed_m_s)) *
           std::min(1.0, bend_rad / (std::numbers::pi / 2));
  }
};

struct Px4Plane {
  static constexpr double kMostSwitchM = 0;
  static constexpr double kRollLagS = 0.5;
  static constexpr double kTurnShare = 0.9;
  static constexpr double kLeastRadius = 1.3;
  static constexpr double kMostBendDeg = 45;
  static constexpr double kSettling = 1.5;

  /// NPFG_PERIOD, NPFG_DAMPING, FW_R_LIM and NPFG_SW_DST_MLT.
  double period_s = 10;
  double damping = 0.7;
  double bank_limit_deg = 50;
  double switch_share = 0.32;

  [[nodiscard]] double acceleration_m_s2(const WingState& state, const Segment& leg) const;
  [[nodiscard]] double reach_m(double ground_speed_m_s) const {
    return damping * period_s * ground_speed_m_s / std::numbers::pi;
  }
  [[nodiscard]] double switch_m(double ground_speed_m_s, double /*bend_rad*/,
                                double /*asked_m*/) const {
    return switch_share * damping * period_s * ground_speed_m_s;
  }
};

using Guidance = std::variant<ArduPlane, Px4Plane>;

}  // namespace boustro
