#pragma once

#include "boustro/vehicle/fixed_wing.hpp"
#include "boustro/vehicle/guidance.hpp"

namespace boustro {

inline constexpr double kGravityMS2 = 9.80665;

/// A wing as its autopilot flies it: a point that holds its airspeed, and banks with a lag as the
/// guidance asks. It sets off along its first leg. Waypoint::turn_m is where a mission has it take
/// the next.
struct GuidedWing : NeverStops {
  /// A lane counts while it is within these two of its line and of level.
  static constexpr double kSettledM = 1.5;
  static constexpr double kSettledBankDeg = 10;

  explicit GuidedWing(Guidance autopilot, Wind air = {}) : guidance(autopilot), wind(air) {}

  Guidance guidance;
  Wind wind;

  [[nodiscard]] WingTrack fly(std::span<const Waypoint> waypoints, double airspeed_m_s) const;

  /// Sets each Waypoint::turn_m such that it keeps nearest to the arcs, and above all to the lanes.
  /// Does nothing if the autopilot takes no such word.
  void time_turns(std::span<Waypoint> waypoints, double airspeed_m_s) const;
};

}  // namespace boustro
