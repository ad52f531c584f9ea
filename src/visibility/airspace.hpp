#pragma once

#include <vector>

#include "geometry/boundary.hpp"
#include "geometry/intervals.hpp"

namespace boustro::detail {

/// A reflex vertex of free space: the only kind of place where a shortest path bends.
struct Corner {
  Point at;
  Point to_previous;  // Unit vectors along its two walls.
  Point to_next;

  /// Whether the line from `point` passes the corner without running into its obstacle.
  [[nodiscard]] bool is_grazed_from(Point point) const {
    constexpr double kSlackM = kPromiseM / 2;  // Points may lie a little beyond a wall.
    const double a = cross(to_previous, point - at);
    const double b = cross(to_next, point - at);
    return std::min(a, b) >= -kSlackM || std::max(a, b) <= kSlackM;
  }
};

/// Corners that can be found by place.
class CornerSet {
 public:
  CornerSet(std::vector<Corner> corners, const Box& bounds);

  [[nodiscard]] const std::vector<Corner>& all() const { return corners_; }
  /// Those that a path from one end to the other can pass if it is at most `length_m` long.
  [[nodiscard]] std::vector<Corner> within(const Segment& ends, double length_m) const;

 private:
  std::vector<Corner> corners_;
  SegmentGrid grid_;
};

/// Says which straight legs stay in one piece of free space.
///
/// Legs are tested against barriers that stand a twentieth of a millimetre behind the walls. So a
/// leg along a wall or through a vertex is no special case, and one crossing test decides.
class Airspace {
 public:
  /// Coarse corners smooth over features of the walls up to `smoothing_m`.
  explicit Airspace(const Polygon& free_space, double smoothing_m = 0);

  /// Precondition: at least one end lies in free space.
  [[nodiscard]] bool is_clear(Point from, Point to) const {
    const Segment leg{from, to};
    return !barrier_grid_.any_along(leg,
                                    [&](SegmentGrid::Id id) { return is_stopped_by(id, leg); });
  }

  /// How far one can fly from `from` along the unit vector `direction`, up to `limit_m`.
  [[nodiscard]] double clear_distance_m(Point from, Point direction, double limit_m) const;

  /// The stretches of the frame's line at height `y` that lie in free space, within `range`.
  [[nodiscard]] Intervals chords(const Frame& frame, double y, Interval range) const;

  [[nodiscard]] const Boundary& walls() const { return walls_; }
  [[nodiscard]] const CornerSet& corners() const { return corners_; }
  /// Where walls are ragged or finely curved, far fewer corners, which stand a little off them.
  /// Otherwise none.
  [[nodiscard]] const CornerSet& coarse_corners() const { return coarse_corners_; }
  [[nodiscard]] double smoothing_m() const { return smoothing_m_; }

 private:
  [[nodiscard]] bool is_stopped_by(SegmentGrid::Id barrier, const Segment& leg) const {
    return crosses(leg, barriers_[barrier]) &&
           (intrudes_[barrier] == 0 || !meets_in_free_space(barrier, leg));
  }
  [[nodiscard]] bool meets_in_free_space(SegmentGrid::Id barrier, const Segment& leg) const;

  Boundary walls_;
  std::vector<Segment> barriers_;  // One for each wall, under the same index.
  SegmentGrid barrier_grid_;
  // Behind an obstacle of no thickness, a barrier stands in free space again. It is void there.
  std::vector<char> intrudes_;
  CornerSet corners_;
  double smoothing_m_;
  CornerSet coarse_corners_;
};

}  // namespace boustro::detail
