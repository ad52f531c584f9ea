#pragma once

#include <vector>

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
double signed_area_m2(const Ring& ring);
double area_m2(const Polygon& polygon);
double area_m2(const Region& region);

/// A polygon round the circle, at most 1 % larger in radius.
Polygon polygon_around(Point centre, double radius_m);

}  // namespace boustro
