#pragma once

#include <cmath>
#include <compare>
#include <vector>

namespace boustro {

/// A position or a displacement in the planning plane: metres east and north.
struct Point {
  double x = 0;
  double y = 0;

  friend auto operator<=>(const Point&, const Point&) = default;
  friend Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
  friend Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
  friend Point operator-(Point a) { return {-a.x, -a.y}; }
  friend Point operator*(Point a, double factor) { return {a.x * factor, a.y * factor}; }
};

struct Segment {
  Point from;
  Point to;
};

/// Points joined by straight legs.
using Path = std::vector<Point>;

inline double distance(Point a, Point b) {
  const Point step = b - a;
  return std::sqrt(step.x * step.x + step.y * step.y);
}

}  // namespace boustro
