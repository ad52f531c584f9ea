#pragma once

#include <span>
#include <vector>

#include "boustro/vehicle/steering.hpp"

namespace boustro {

/// A straight line or an arc.
struct Stroke {
  Point from{};
  /// A unit vector, at `from`.
  Point course{1, 0};
  /// One over the radius, and above 0 to the left.
  double curvature = 0;
  double length_m = 0;

  [[nodiscard]] bool is_straight() const { return curvature == 0; }
  [[nodiscard]] double turn_rad() const { return curvature * length_m; }
  /// Precondition: it is an arc.
  [[nodiscard]] Point centre() const { return from + detail::left_of(course) * (1 / curvature); }
  [[nodiscard]] Point course_after(double along_m) const {
    return detail::Frame{{}, course}.to_world(detail::at_angle(curvature * along_m));
  }
  [[nodiscard]] Point after(double along_m) const {
    if (is_straight()) return from + course * along_m;
    return centre() - detail::left_of(course_after(along_m)) * (1 / curvature);
  }
  [[nodiscard]] Point end() const { return after(length_m); }

  [[nodiscard]] double distance_m(Point point) const;
  [[nodiscard]] double distance_m(const Segment& wall) const;
};

/// Strokes that follow each other with no kink.
using Flyway = std::vector<Stroke>;

double length_of(std::span<const Stroke> strokes);

/// The ways of two arcs with a straight line or a third arc between them, up to six. The shortest
/// of all ways is among them (Dubins 1957). A pose without a course is left or reached on a
/// straight line, of which there are up to two. Precondition: one of the poses has a course.
std::vector<Flyway> dubins_paths(const Pose& from, const Pose& to, double radius_m);

/// Where the tangents at the ends of an arc meet, for equal parts of at most `most_rad`.
Path corners_of(const Stroke& arc, double most_rad);

/// A wing's Steering. Its path is of corners, and the track is the arc of the radius at each. That
/// stays in free space, while a corner need not.
struct DubinsSteering {
  double radius_m = 0;

  [[nodiscard]] std::optional<Path> connect(const Pose& from, const Pose& to,
                                            const VisibilityGraph& graph) const;
};

}  // namespace boustro
