#pragma once

#include <span>
#include <vector>

#include "boustro/motion/track.hpp"
#include "boustro/vehicle/vehicle.hpp"

namespace boustro::detail {

inline constexpr double kSecondsPerHour = 3600;

/// What a short part of a flight asks of the motors.
struct Exertion {
  double time_s;
  double airspeed_m_s;
  double climb_m;
  /// The length of the change in velocity.
  double change_m_s;

  [[nodiscard]] double joules(const Power& power) const {
    return power.level_w(airspeed_m_s) * time_s + power.climb_w_per_m_s * climb_m +
           power.acceleration_w_per_m_s2 * change_m_s;
  }
};

/// A log from its first fix to its last, in steps of about a second by its own clock.
std::vector<Exertion> logged_exertions(std::span<const Waypoint> fixes, Wind wind);

/// What a flight draws from the battery, for a plan and a verdict alike.
struct EnergyMeter {
  const Power& power;
  Wind wind;

  [[nodiscard]] double along_wh(const Track& track) const;
  /// Over one spot, as at take-off and landing.
  [[nodiscard]] double hovering_wh(double time_s, double climb_m) const {
    return (power.level_w(wind.speed_m_s) * time_s + power.climb_w_per_m_s * climb_m) /
           kSecondsPerHour;
  }
};

/// Of a sortie that is so long in the air. Precondition: the vehicle has a power.
double energy_wh(std::span<const Waypoint> waypoints, double flight_time_s, const Vehicle& vehicle);

/// Lowers the speed of each leg that would take more than the greatest airspeed.
void slow_into_wind(std::span<Waypoint> waypoints, const Vehicle& vehicle);

}  // namespace boustro::detail
