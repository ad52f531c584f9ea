#pragma once

#include <tuple>
#include <vector>

#include "boustro/geometry/detail/boundary.hpp"
#include "boustro/geometry/detail/intervals.hpp"
#include "boustro/geometry/detail/rings.hpp"
#include "boustro/visibility/detail/corner_set.hpp"

namespace boustro::detail {

/// The PathCorner of plain doubles.
struct Corner {
  Point at;
  Point to_previous;  // Unit vectors along its two walls.
  Point to_next;

  static Corner without_walls(Point point) { return {point, {}, {}}; }
  [[nodiscard]] Point plain() const { return at; }

  /// Whether the line from `point` passes the corner without running into its obstacle.
  [[nodiscard]] bool is_grazed_from(Point point) const {
    constexpr double kSlackM = kPromiseM / 2;  // Points may lie a little beyond a wall.
    const double a = cross(to_previous, point - at);
    const double b = cross(to_next, point - at);
    return std::min(a, b) >= -kSlackM || std::max(a, b) <= kSlackM;
  }
};

inline constexpr double kSetBackM = 5e-5;

inline std::vector<Corner> corners_of(const std::vector<Ring>& rings) {
  std::vector<Corner> corners;
  for (const Ring& ring : rings) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Corner vertex{ring[i], unit(ring[(i + ring.size() - 1) % ring.size()] - ring[i]),
                          unit(ring[(i + 1) % ring.size()] - ring[i])};
      if (cross(vertex.to_previous, vertex.to_next) > 0) corners.push_back(vertex);
    }
  }
  return corners;
}

inline std::vector<Corner> coarse_corners_of(const Polygon& free_space, const Boundary& walls,
                                             std::size_t fine_count, double tolerance_m) {
  constexpr std::size_t kFewCorners = 150;
  if (fine_count <= kFewCorners || tolerance_m == 0) return {};
  std::vector<Ring> rings;
  for (Ring& ring : rings_of({&free_space, 1})) {
    ring.push_back(ring.front());
    Ring simple;
    for (const std::size_t index : salient_vertices(ring, tolerance_m))
      simple.push_back(ring[index]);
    simple.pop_back();
    ring.pop_back();
    const bool is_kept = simple.size() < 3 || simple.size() == ring.size();
    rings.push_back(is_kept ? ring : nudged_right(simple, -1.1 * tolerance_m));
  }
  std::vector<Corner> corners = corners_of(rings);
  std::erase_if(corners, [&](const Corner& corner) {
    return distance(walls.nearest_inside(corner.at), corner.at) > kNoiseM;
  });
  return 4 * corners.size() < 3 * fine_count ? corners : std::vector<Corner>{};
}

inline std::vector<Segment> barriers_behind(const Polygon& free_space) {
  std::vector<Segment> barriers;
  for (const Ring& ring : rings_of({&free_space, 1})) {
    for (const Segment& barrier : edges_of(nudged_right(ring, kSetBackM)))
      barriers.push_back(barrier);
  }
  return barriers;
}

/// Says which straight legs stay in one piece of free space.
///
/// Legs are tested against barriers that stand a twentieth of a millimetre behind the walls. So a
/// leg along a wall or through a vertex is no special case, and one crossing test decides.
class Airspace {
 public:
  using Vertex = Point;
  using Pivot = Corner;

  /// Coarse corners smooth over features of the walls up to `smoothing_m`.
  explicit Airspace(const Polygon& free_space, double smoothing_m = 0)
      : walls_({&free_space, 1}),
        barriers_(barriers_behind(free_space)),
        barrier_grid_(barriers_),
        corners_(corners_of(rings_of({&free_space, 1})), walls_.box()),
        smoothing_m_(smoothing_m),
        coarse_corners_(coarse_corners_of(free_space, walls_, corners_.all().size(), smoothing_m),
                        walls_.box()) {
    for (const Segment& barrier : barriers_) {
      const auto meets = [&](SegmentGrid::Id wall) {
        return crosses(barrier, walls_.edges()[wall]);
      };
      intrudes_.push_back(static_cast<char>(walls_.grid().any_along(barrier, meets)));
    }
  }

  /// Precondition: at least one end lies in free space.
  [[nodiscard]] bool is_clear(Point from, Point to) const {
    const Segment leg{from, to};
    return !barrier_grid_.any_along(leg,
                                    [&](SegmentGrid::Id id) { return is_stopped_by(id, leg); });
  }

  /// The barriers forgive what rounding has put outside.
  [[nodiscard]] static Point settled(Point point) { return point; }

  /// How far one can fly from `from` along the unit vector `direction`, up to `limit_m`.
  [[nodiscard]] double clear_distance_m(Point from, Point direction, double limit_m) const {
    const Segment ray{from, from + direction * limit_m};
    double clear_m = limit_m;
    std::ignore = barrier_grid_.any_along(ray, [&](SegmentGrid::Id id) {
      if (is_stopped_by(id, ray)) {
        const double barrier_m = steps_to_line(from, direction, barriers_[id]).value_or(0);
        const double wall_m = steps_to_line(from, direction, walls_.edges()[id]).value_or(0);
        // RoutePoint on the wall, which at a shallow angle lies well before its barrier.
        clear_m = std::min(clear_m, std::min(wall_m, barrier_m - kSetBackM / 10));
      }
      return false;
    });
    return std::max(clear_m, 0.0);
  }

  /// The stretches of the frame's line at height `y` that lie in free space, within `range`.
  [[nodiscard]] Intervals chords(const Frame& frame, double y, Interval range) const {
    const auto at = [&](double x) { return frame.to_world({x, y}); };
    std::vector<double> cuts{range.low, range.high};
    for (const SegmentGrid::Id id : walls_.grid().near({at(range.low), at(range.high)}, 0)) {
      const Point a = frame.to_local(walls_.edges()[id].from);
      const Point b = frame.to_local(walls_.edges()[id].to);
      if ((a.y > y) == (b.y > y)) continue;
      const double x = a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y);
      if (range.low < x && x < range.high) cuts.push_back(x);
    }
    std::sort(cuts.begin(), cuts.end());
    Intervals free;
    for (std::size_t i = 1; i < cuts.size(); ++i) {
      const Interval part{cuts[i - 1], cuts[i]};
      if (part.size() > kNoiseM && walls_.contains(at(part.middle())) &&
          is_clear(at(part.low), at(part.high))) {
        free.push_back(part);
      }
    }
    return free;
  }

  [[nodiscard]] const Boundary& walls() const { return walls_; }
  [[nodiscard]] const CornerSet<Corner>& corners() const { return corners_; }
  /// Where walls are ragged or finely curved, far fewer corners, which stand a little off them.
  /// Otherwise none.
  [[nodiscard]] const CornerSet<Corner>& coarse_corners() const { return coarse_corners_; }
  [[nodiscard]] double smoothing_m() const { return smoothing_m_; }

 private:
  [[nodiscard]] bool is_stopped_by(SegmentGrid::Id barrier, const Segment& leg) const {
    return crosses(leg, barriers_[barrier]) &&
           (intrudes_[barrier] == 0 || !meets_in_free_space(barrier, leg));
  }
  [[nodiscard]] bool meets_in_free_space(SegmentGrid::Id barrier, const Segment& leg) const {
    const Point meeting =
        lerp(leg.from, leg.to,
             steps_to_line(leg.from, leg.to - leg.from, barriers_[barrier]).value_or(0));
    // Only at a barrier's end. Along its side lies a thin wall, which still stops a leg.
    const double from_end_m = std::min(distance(meeting, barriers_[barrier].from),
                                       distance(meeting, barriers_[barrier].to));
    return from_end_m < 2 * kPromiseM &&
           distance(walls_.nearest_inside(meeting), meeting) < 4 * kNoiseM;
  }

  Boundary walls_;
  std::vector<Segment> barriers_;  // One for each wall, under the same index.
  SegmentGrid barrier_grid_;
  // Behind an obstacle of no thickness, a barrier stands in free space again. It is void there.
  std::vector<char> intrudes_;
  CornerSet<Corner> corners_;
  double smoothing_m_;
  CornerSet<Corner> coarse_corners_;
};

}  // namespace boustro::detail
