#pragma once

#include "boustro/vehicle/detail/wind_cost.hpp"
#include "boustro/vehicle/vehicle.hpp"

namespace boustro::detail {

/// A lane so long that its two ends do not feel each other.
inline double long_lane_m(const Vehicle& vehicle, double spacing_m) {
  return 100 * (spacing_m + vehicle.speed_m_s);
}

/// What rounding saves at one corner of a plain turn, from one long lane into the next.
inline double turn_saving_s(const Vehicle& vehicle, double spacing_m) {
  return vehicle.hold_s +
         vehicle.motion.saving_s({long_lane_m(vehicle, spacing_m), spacing_m, std::numbers::sqrt2,
                                  vehicle.speed_m_s, vehicle.speed_m_s, spacing_m / 2});
}

/// The LegCost by which the search minimises a vehicle's time. Where turns are to be rounded
/// afterwards, a leg loses only what it would between two such turns.
class MotionCost {
 public:
  MotionCost(const Vehicle& vehicle, double spacing_m)
      : motion_(vehicle.motion), speed_m_s_(vehicle.speed_m_s), hold_s_(vehicle.hold_s) {
    if (vehicle.turns == Turns::stop) return;
    const double lane_m = long_lane_m(vehicle, spacing_m);
    const double lost_s =
        leg_cost(lane_m) + leg_cost(spacing_m) - (lane_m + spacing_m) / speed_m_s_;
    constexpr double kSavingsPerTurn = 2.1;
    constexpr double kLeastShare = 0.15;
    share_lost_ = std::clamp(1 - kSavingsPerTurn * turn_saving_s(vehicle, spacing_m) / lost_s,
                             kLeastShare, 1.0);
  }

  [[nodiscard]] double leg_cost(double length_m) const {
    const double stopping_s =
        motion_.leg_time_s(motion_.priced_length_m(length_m), speed_m_s_, hold_s_);
    return share_lost_ * stopping_s + (1 - share_lost_) * length_m / speed_m_s_;
  }

 private:
  Motion motion_;
  double speed_m_s_;
  double hold_s_;
  double share_lost_ = 1;
};

/// What the search minimises, for lanes that far apart.
inline CostModel cost_of(const Vehicle& vehicle, double spacing_m) {
  if (vehicle.cost) return *vehicle.cost;
  const auto weighed = [&](LegCost auto seconds) -> CostModel {
    if (!vehicle.saves_energy && !vehicle.is_held_back()) return seconds;
    return WindCost<decltype(seconds)>{seconds, {vehicle, spacing_m}};
  };
  // The same figures, with no call through a pointer.
  if (const auto* ideal = vehicle.motion.as<IdealAircraft>();
      ideal != nullptr && vehicle.turns == Turns::stop && vehicle.hold_s == 0)
    return weighed(RampCostModel{vehicle.speed_m_s, ideal->acceleration_m_s2});
  return weighed(MotionCost{vehicle, spacing_m});
}

}  // namespace boustro::detail
