#pragma once

#include <algorithm>
#include <span>

#include "boustro/mission/flight.hpp"
#include "boustro/motion/motion_model.hpp"

/// What going up and down costs, for a plan and for a flight that is verified alike.
namespace boustro::detail {

/// The autopilot's own, within the climb rate that was asked for.
inline VerticalRates rates_of(const Altitude& altitude) {
  const double most_m_s = altitude.climb_rate_m_s.value_or(kInfinity);
  const auto [climb_m_s, descent_m_s, touch_down_m_s] = altitude.own_rates;
  return {std::min(climb_m_s, most_m_s), std::min(descent_m_s, most_m_s),
          std::min({touch_down_m_s, descent_m_s, most_m_s})};
}

/// On the slow side, since it counts against the battery.
inline constexpr double kUsualVerticalMS = 1.5;

/// A take-off to `up_m` and a landing from `down_m`.
inline double take_off_and_landing_s(double up_m, double down_m, const VerticalRates& rates) {
  constexpr double kTouchDownMS = 0.5;
  constexpr double kTouchDownFromM = 10;
  const double slow_m = std::min(down_m, kTouchDownFromM);
  return up_m / std::min(kUsualVerticalMS, rates.climb_m_s) +
         (down_m - slow_m) / std::min(kUsualVerticalMS, rates.descent_m_s) +
         slow_m / std::min(kTouchDownMS, rates.touch_down_m_s);
}

/// Lowers the speed of each leg that would climb or descend faster than the rates.
inline void slow_on_slopes(std::span<Waypoint> waypoints, double speed_m_s,
                           const VerticalRates& rates) {
  for (std::size_t i = 1; i < waypoints.size(); ++i) {
    if (!waypoints[i].z || !waypoints[i - 1].z) continue;
    const double rise_m = *waypoints[i].z - *waypoints[i - 1].z;
    if (rise_m == 0) continue;
    const double most_m_s = std::max(leg_length_m(waypoints, i), kNoiseM) / std::abs(rise_m) *
                            (rise_m > 0 ? rates.climb_m_s : rates.descent_m_s);
    if (most_m_s < waypoints[i].speed_m_s.value_or(speed_m_s)) waypoints[i].speed_m_s = most_m_s;
  }
}

}  // namespace boustro::detail
