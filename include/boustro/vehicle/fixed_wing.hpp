#pragma once

#include "boustro/motion/wing_track.hpp"
#include "boustro/vehicle/dubins.hpp"
#include "boustro/vehicle/wind.hpp"

namespace boustro {

/// The ideal wing. It holds its airspeed, and passes each waypoint on the arc that touches both
/// legs: that of Waypoint::radius_m, or else of its own radius.
struct FixedWing : NeverStops {
  explicit FixedWing(double own_radius_m = 0, Wind air = {}) : radius_m(own_radius_m), wind(air) {}

  /// Over the ground.
  double radius_m;
  Wind wind;

  /// For each leg its straight part, and then the arc at its end. Arcs that do not fit their legs
  /// are tightened until they do.
  [[nodiscard]] Flyway strokes(std::span<const Waypoint> waypoints) const;
  [[nodiscard]] WingTrack fly(std::span<const Waypoint> waypoints, double airspeed_m_s) const;
};

}  // namespace boustro
