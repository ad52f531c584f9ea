#pragma once

#include <cmath>

#include "boustro/geometry/detail/vector.hpp"

namespace boustro {

/// The same everywhere, and throughout the flight.
struct Wind {
  double speed_m_s = 0;
  /// Where it comes from, clockwise from north.
  double from_deg = 0;

  /// Of the air, east and north.
  [[nodiscard]] Point velocity() const { return detail::at_bearing(from_deg) * -speed_m_s; }

  /// The speed over the ground along a unit vector. Precondition: the airspeed beats the wind's.
  [[nodiscard]] double ground_speed_m_s(Point course, double airspeed_m_s) const {
    const Point air = velocity();
    const double across_m_s = detail::cross(air, course);
    return detail::dot(air, course) +
           std::sqrt(airspeed_m_s * airspeed_m_s - across_m_s * across_m_s);
  }
};

}  // namespace boustro
