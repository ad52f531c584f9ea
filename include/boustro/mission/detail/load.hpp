#pragma once

#include "boustro/geometry/detail/vector.hpp"
#include "boustro/vehicle/limits.hpp"

namespace boustro::detail {

/// What a flight takes from a sortie's limits.
struct Load {
  double time_s = 0;
  double waypoints = 0;
  /// What the search minimises. The aircraft gives its time, or its energy in seconds of hovering.
  double cost = 0;
  double energy_wh = 0;
  double litres = 0;

  friend Load operator+(Load a, Load b) {
    return {a.time_s + b.time_s, a.waypoints + b.waypoints, a.cost + b.cost,
            a.energy_wh + b.energy_wh, a.litres + b.litres};
  }
  friend Load operator-(Load a, Load b) {
    return {a.time_s - b.time_s, a.waypoints - b.waypoints, a.cost - b.cost,
            a.energy_wh - b.energy_wh, a.litres - b.litres};
  }
  friend Load operator*(Load a, double times) {
    return {a.time_s * times, a.waypoints * times, a.cost * times, a.energy_wh * times,
            a.litres * times};
  }
  [[nodiscard]] bool exceeds(const Load& most) const {
    return time_s > most.time_s || waypoints > most.waypoints || energy_wh > most.energy_wh ||
           litres > most.litres;
  }
};

/// A whole sortie is metered in other steps than its legs are, and a mission moves each switch.
inline constexpr double kMeteredShare = 0.998;

inline Load most_of(const SortieLimits& limits) {
  return {limits.max_flight_time_s.value_or(kInfinity) * (1 - limits.reserve),
          limits.max_waypoints ? static_cast<double>(*limits.max_waypoints) : kInfinity, 0,
          limits.battery_wh.value_or(kInfinity) * (1 - limits.reserve) * kMeteredShare,
          limits.tank_l.value_or(kInfinity) * kMeteredShare};
}

}  // namespace boustro::detail
