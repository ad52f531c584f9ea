#pragma once

#include <cstddef>
#include <optional>

namespace boustro {

/// What one sortie may not exceed.
struct SortieLimits {
  std::optional<double> max_flight_time_s{};
  std::optional<std::size_t> max_waypoints{};
  /// The share of the flight time, and of the battery, that is held back, from 0 to below 1.
  double reserve = 0;
  /// For a format that adds waypoints this often along a leg, as for photos. They count too.
  std::optional<double> waypoint_step_m{};
  /// Needs the vehicle's power.
  std::optional<double> battery_wh{};
  /// Needs a dose.
  std::optional<double> tank_l{};
  /// From its take-off point. A plan that goes farther is withheld: see within_reach().
  std::optional<double> max_range_m{};
};

}  // namespace boustro
