#pragma once

#include <vector>

#include "boustro/geometry/detail/vector.hpp"
#include "boustro/geometry/point.hpp"

namespace boustro {

/// A closed line. The first vertex need not be repeated.
using Ring = std::vector<Point>;

/// Polygons that boustro returns have their inside on the left: the outline runs anticlockwise and
/// the holes clockwise. Those it is given may run either way.
struct Polygon {
  Ring outline{};
  std::vector<Ring> holes{};
};

/// Polygons whose insides do not overlap.
using Region = std::vector<Polygon>;

/// Positive where the ring runs anticlockwise.
inline double signed_area_m2(const Ring& ring) {
  double twice = 0;
  for (std::size_t i = 2; i < ring.size(); ++i)
    twice += detail::cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
  return twice / 2;
}

inline double area_m2(const Polygon& polygon) {
  double area = std::abs(signed_area_m2(polygon.outline));
  for (const Ring& hole : polygon.holes) area -= std::abs(signed_area_m2(hole));
  return area;
}

inline double area_m2(const Region& region) {
  double area = 0;
  for (const Polygon& polygon : region) area += area_m2(polygon);
  return area;
}

/// A polygon round the circle, at most 1 % larger in radius.
inline Polygon polygon_around(Point centre, double radius_m) {
  constexpr int kSides = 24;  // 1 / cos(pi / 24) is 1.0086.
  constexpr double kStep = 2 * std::numbers::pi / kSides;
  Polygon polygon;
  for (int i = 0; i < kSides; ++i) {
    polygon.outline.push_back(centre +
                              detail::at_angle(i * kStep) * (radius_m / std::cos(kStep / 2)));
  }
  return polygon;
}

}  // namespace boustro
