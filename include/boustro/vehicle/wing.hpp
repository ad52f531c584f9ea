#pragma once

#include "boustro/motion/motion.hpp"
#include "boustro/vehicle/detail/turning.hpp"
#include "boustro/vehicle/guidance.hpp"
#include "boustro/vehicle/wind.hpp"

namespace boustro {

/// Where a wing that cannot hover takes off and lands, in ways that are not ours to plan.
struct Runway {
  /// Heights count from here.
  Point home{};
  /// The first point of its landing sequence. Each sortie begins and ends there, in the air.
  Point entry{};
  /// From the ground to the entry, and back, at the height of the flight.
  double time_s = 0;
  /// The rest of the landing sequence.
  Path landing{};

  /// As straight lines.
  [[nodiscard]] Path path() const {
    Path points{home, entry};
    points.insert(points.end(), landing.begin(), landing.end());
    return points;
  }
};

/// An aircraft that cannot stop. It needs steady lanes, and its speed is an airspeed.
struct Wing {
  /// The least, in still air.
  double turn_radius_m = 0;
  /// The steepest climb and descent, through the air.
  double climb_deg = 5;
  /// Without one it flies its arcs exactly. A mission needs one.
  std::optional<Guidance> guidance{};
  /// Without one it takes off and lands upright, at a pad.
  std::optional<Runway> runway{};

  /// A level turn at that bank.
  static double radius_at_m(double airspeed_m_s, double bank_deg);

  /// What it can hold over the ground on every course, which downwind takes the most.
  [[nodiscard]] double least_radius_m(double airspeed_m_s, const Wind& wind) const;
  [[nodiscard]] double climb_m_s(double airspeed_m_s) const {
    return airspeed_m_s * std::sin(climb_deg * detail::kRadiansPerDegree);
  }
  /// A FixedWing, or a GuidedWing.
  [[nodiscard]] Motion motion(const Wind& wind, double airspeed_m_s) const;
  /// What the search begins with. An autopilot needs wider turns than the airframe.
  [[nodiscard]] detail::Turning turning(double airspeed_m_s, const Wind& wind) const;
};

}  // namespace boustro
