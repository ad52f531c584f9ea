#include "boustro/vehicle/detail/wind_cost.hpp"

#include "boustro/vehicle/detail/energy.hpp"

namespace boustro::detail {
namespace {

/// The time or the energy of a leg from rest to rest.
double price_of(Point way, const Vehicle& vehicle) {
  std::array<Waypoint, 2> leg{{{}, {.x = way.x, .y = way.y, .hold_s = vehicle.hold_s}}};
  slow_into_wind(leg, vehicle);
  const Track track = vehicle.motion.track(leg, vehicle.speed_m_s);
  return vehicle.saves_energy ? EnergyMeter{vehicle.power.value(), vehicle.wind}.along_wh(track)
                              : track.duration_s();
}

}  // namespace

WindTable::WindTable(const Vehicle& vehicle, double spacing_m)
    : downwind_(-at_bearing(vehicle.wind.from_deg)),
      middling_m_(std::max(spacing_m, 2 * vehicle.motion.ramp_m(vehicle.speed_m_s))) {
  constexpr double kOffTheEnds = 0.01;
  for (std::size_t i = 0; i <= kSteps; ++i) {
    const double square = static_cast<double>(i) / kSteps;
    const Point course = downwind_ * std::sqrt(square) + left_of(downwind_) * std::sqrt(1 - square);
    for (std::size_t j = 0; j <= kSteps; ++j) {
      const double share =
          std::clamp(static_cast<double>(j) / kSteps, kOffTheEnds, 1 - kOffTheEnds);
      const double length_m = middling_m_ * share / (1 - share);
      factors_.at(i).at(j) =
          (price_of(course * length_m, vehicle) + price_of(course * -length_m, vehicle)) / 2 /
          vehicle.motion.leg_time_s(length_m, vehicle.speed_m_s, vehicle.hold_s);
    }
  }
  const double of_turn = (factor(downwind_, spacing_m) + factor(left_of(downwind_), spacing_m)) / 2;
  for (Row& row : factors_) {
    for (double& one : row) one /= of_turn;
  }
}

}  // namespace boustro::detail
