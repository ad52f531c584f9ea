#pragma once

#include <cassert>
#include <span>
#include <vector>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/geometry/detail/segment_grid.hpp"
#include "boustro/geometry/polygon.hpp"

namespace boustro::detail {

/// The edges of a region, indexed for questions about one place.
class Boundary {
 public:
  explicit Boundary(std::span<const Polygon> region)
      : edges_(edges_of(region)),
        box_(box_of(edges_)),
        grid_(edges_),
        rows_(box_.empty() ? box_ : Box{{0, box_.low.y}, {0, box_.high.y}},
              std::min<std::size_t>(edges_.size(), 1024)) {
    for (SegmentGrid::Id id = 0; id < edges_.size(); ++id) {
      rows_.insert(id, {{0, edges_[id].from.y}, {0, edges_[id].to.y}});
    }
  }

  /// Either answer may come for a point on an edge.
  [[nodiscard]] bool contains(Point point) const {
    bool inside = false;
    for (const SegmentGrid::Id id : rows_.in_cell_of({0, point.y})) {
      const auto [a, b] = edges_[id];
      if ((a.y > point.y) != (b.y > point.y) && (cross(b - a, point - a) > 0) == (b.y > a.y)) {
        inside = !inside;
      }
    }
    return inside;
  }

  [[nodiscard]] Point nearest_on_edge(Point point) const {
    assert(!edges_.empty());
    Point best = edges_.front().from;
    for (double radius_m = grid_.cell_m();; radius_m *= 2) {
      for (const SegmentGrid::Id id : grid_.near(box_around(point, radius_m))) {
        const Point candidate = nearest_on(edges_[id], point);
        if (distance(candidate, point) < distance(best, point)) best = candidate;
      }
      if (distance(best, point) <= radius_m) return best;
    }
  }

  /// The distance to the nearest edge, or `at_most_m`. Its work does not grow with that distance.
  [[nodiscard]] double room_m(Point point, double at_most_m) const {
    double least_m = at_most_m;
    const auto measure = [&](SegmentGrid::Id id) {
      least_m = std::min(least_m, distance_to(edges_[id], point));
      return false;
    };
    static_cast<void>(grid_.any_along({point, point}, measure, at_most_m));
    return least_m;
  }

  /// `point` itself if the region contains it.
  [[nodiscard]] Point nearest_inside(Point point) const {
    return contains(point) ? point : nearest_on_edge(point);
  }

  [[nodiscard]] const std::vector<Segment>& edges() const { return edges_; }
  [[nodiscard]] const SegmentGrid& grid() const { return grid_; }
  [[nodiscard]] const Box& box() const { return box_; }

 private:
  std::vector<Segment> edges_;
  Box box_;
  SegmentGrid grid_;
  SegmentGrid rows_;  // A single column, so that a level ray meets each edge once.
};

}  // namespace boustro::detail
