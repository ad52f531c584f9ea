#pragma once

#include "boustro/problem/detail/problem.hpp"

namespace boustro::detail {

/// The aircraft at a moment at which a return may be set off.
struct SetOff {
  Point at;
  /// Above the take-off point.
  double z;
  /// Where ArduCopter would brake to, and begin its next leg.
  Point halt;
  /// Of the route.
  double left_s;
};

/// At even times, about half a metre apart unless the sortie is very long.
inline std::vector<SetOff> set_offs_of(const Sortie& sortie, const FreeSpace& free_space,
                                       const Problem& problem) {
  constexpr double kStepM = 0.5;
  constexpr double kMostSteps = 40'000;
  // AC_PosControl with its usual gain of 1/s, and WPNAV_ACCEL.
  constexpr double kBrakingMS2 = 2.5;
  const Vehicle& vehicle = problem.vehicle;
  const Track track = TimedFlights{free_space, {}, vehicle.motion, vehicle.speed_m_s}.track(sortie);
  const double steps =
      std::clamp(std::ceil(track.duration_s() * vehicle.speed_m_s / kStepM), 1.0, kMostSteps);
  const bool has_heights = sortie.waypoints.back().z.has_value();
  std::vector<SetOff> all;
  for (int i = 0; i <= steps; ++i) {
    const double time_s = track.duration_s() * i / steps;
    const State state = track.at(time_s);
    const double speed_m_s = norm(state.velocity);
    const double braking_m = speed_m_s < kBrakingMS2
                                 ? speed_m_s
                                 : (kBrakingMS2 + speed_m_s * speed_m_s / kBrakingMS2) / 2;
    all.push_back({state.position,
                   has_heights || !problem.altitude ? state.z : problem.altitude->height_m,
                   state.position + unit(state.velocity) * braking_m, track.duration_s() - time_s});
  }
  return all;
}

}  // namespace boustro::detail
