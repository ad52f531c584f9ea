#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <optional>

#include "boustro/geometry/point.hpp"

namespace boustro::detail {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
inline constexpr double kRadiansPerDegree = std::numbers::pi / 180;
/// Lengths below this are rounding error, even at the coordinates of a UTM zone.
inline constexpr double kNoiseM = 1e-6;
/// Safe and complete hold to this.
inline constexpr double kPromiseM = 1e-3;

inline double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
inline double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
inline double norm(Point a) { return std::sqrt(dot(a, a)); }
inline double length(const Segment& segment) { return distance(segment.from, segment.to); }
inline Point left_of(Point direction) { return {-direction.y, direction.x}; }
inline Point lerp(Point a, Point b, double share) { return a + (b - a) * share; }
inline Point at_angle(double radians) { return {std::cos(radians), std::sin(radians)}; }

/// Degrees clockwise from north, from 0 to below 360, and back to a unit vector.
inline double bearing_deg(Point direction) {
  return std::fmod(std::atan2(direction.x, direction.y) / kRadiansPerDegree + 360, 360);
}
inline Point at_bearing(double degrees) { return at_angle((90 - degrees) * kRadiansPerDegree); }

/// East where `a` has no length.
inline Point unit(Point a) {
  const double size = norm(a);
  return size > 0 ? a * (1 / size) : Point{1, 0};
}

inline Segment flipped(const Segment& segment) { return {segment.to, segment.from}; }
inline Point direction_of(const Segment& segment) { return unit(segment.to - segment.from); }

inline Point nearest_on(const Segment& segment, Point point) {
  const Point step = segment.to - segment.from;
  const double along = dot(point - segment.from, step);
  if (along <= 0) return segment.from;
  const double squared = dot(step, step);
  return along >= squared ? segment.to : segment.from + step * (along / squared);
}

inline double distance_to(const Segment& segment, Point point) {
  return distance(point, nearest_on(segment, point));
}

/// Whether the segments share a point. Collinear ones count as apart.
inline bool crosses(const Segment& a, const Segment& b) {
  const Point step = a.to - a.from;
  const double side_from = cross(step, b.from - a.from);
  const double side_to = cross(step, b.to - a.from);
  if (side_from * side_to > 0 || side_from == side_to) return false;
  const Point other = b.to - b.from;
  return cross(other, a.from - b.from) * cross(other, a.to - b.from) <= 0;
}

inline double distance_between(const Segment& a, const Segment& b) {
  if (crosses(a, b)) return 0;
  return std::min(
      {distance_to(a, b.from), distance_to(a, b.to), distance_to(b, a.from), distance_to(b, a.to)});
}

/// How many `step`s from `origin` the line through `other` lies; nothing if they are parallel.
inline std::optional<double> steps_to_line(Point origin, Point step, const Segment& other) {
  const Point along = other.to - other.from;
  const double turn = cross(step, along);
  if (turn * turn <= 1e-20 * dot(step, step) * dot(along, along)) return std::nullopt;
  return cross(other.from - origin, along) / turn;
}

struct Box {
  Point low{kInfinity, kInfinity};
  Point high{-kInfinity, -kInfinity};

  void add(Point point) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  }
  void add(const Box& other) {
    low = {std::min(low.x, other.low.x), std::min(low.y, other.low.y)};
    high = {std::max(high.x, other.high.x), std::max(high.y, other.high.y)};
  }
  [[nodiscard]] Box grown(double margin_m) const {
    return {low - Point{margin_m, margin_m}, high + Point{margin_m, margin_m}};
  }
  [[nodiscard]] bool overlaps(const Box& other) const {
    // One branch, as four would be mispredicted.
    return std::max(std::max(low.x - other.high.x, other.low.x - high.x),
                    std::max(low.y - other.high.y, other.low.y - high.y)) <= 0;
  }
  [[nodiscard]] bool contains(const Box& other) const {
    return std::max(std::max(low.x - other.low.x, other.high.x - high.x),
                    std::max(low.y - other.low.y, other.high.y - high.y)) <= 0;
  }
  [[nodiscard]] bool empty() const { return low.x > high.x; }
  [[nodiscard]] Point size() const { return high - low; }
  [[nodiscard]] Point centre() const { return lerp(low, high, 0.5); }
};

inline Box box_of(const Segment& segment) {
  Box box{segment.from, segment.from};
  box.add(segment.to);
  return box;
}

inline Box box_around(Point centre, double radius_m) { return Box{centre, centre}.grown(radius_m); }

/// Turned coordinates: x runs along `direction` and y across it, to the left.
struct Frame {
  Point origin;
  Point direction{1, 0};

  [[nodiscard]] Point to_local(Point point) const {
    return {dot(point - origin, direction), cross(direction, point - origin)};
  }
  [[nodiscard]] Point to_world(Point local) const {
    return origin + direction * local.x + left_of(direction) * local.y;
  }
};

}  // namespace boustro::detail
