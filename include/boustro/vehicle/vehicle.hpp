#pragma once

#include "boustro/cost/cost_model.hpp"
#include "boustro/motion/motion.hpp"
#include "boustro/vehicle/limits.hpp"
#include "boustro/vehicle/power.hpp"
#include "boustro/vehicle/steering.hpp"
#include "boustro/vehicle/wind.hpp"
#include "boustro/vehicle/wing.hpp"

namespace boustro {

/// One aircraft: how it flies, what that costs, where it takes off, and for how long.
struct Vehicle {
  /// Its cruising speed.
  double speed_m_s = 3;
  Motion motion = IdealAircraft{};
  Turns turns = Turns::stop;
  /// One of your own needs steady lanes and Turns::stop, as no later stage may reshape its paths.
  AnySteering steering{};
  /// What the search minimises. By default the time that `motion` takes.
  std::optional<CostModel> cost{};
  /// Added to the wall distance, for its straying.
  double allowance_m = 0;
  /// It refuses shorter legs.
  double shortest_leg_m = 0;
  /// What the search expects it to wait at each stop.
  double hold_s = 0;
  /// As in PlanRequest, which overrules them where it sets them.
  std::optional<Point> start{};
  std::optional<Point> goal{};
  SortieLimits limits{};
  /// With it each sortie states its energy.
  std::optional<Power> power{};
  /// It holds its speed over the ground, but slows on a leg that would take more than this.
  std::optional<double> max_airspeed_m_s{};
  Wind wind{};
  /// Where `cost` is not set, the search minimises the energy in place of the time.
  bool saves_energy = false;
  /// It must go with the motion and the steering, as vehicle_of() has it.
  std::optional<Wing> wing{};

  /// Whether some course would take more than its greatest airspeed.
  [[nodiscard]] bool is_held_back() const {
    return !wing && max_airspeed_m_s && speed_m_s + wind.speed_m_s > *max_airspeed_m_s;
  }
};

}  // namespace boustro
