#pragma once

#include <span>
#include <vector>

#include "boustro/geometry/polygon.hpp"
#include "geometry/segment_grid.hpp"

namespace boustro::detail {

/// The edges of a region, indexed for questions about one place.
class Boundary {
 public:
  explicit Boundary(std::span<const Polygon> region);

  /// Either answer may come for a point on an edge.
  [[nodiscard]] bool contains(Point point) const;
  /// Precondition: the region is not empty.
  [[nodiscard]] Point nearest_on_edge(Point point) const;
  /// `point` itself if the region contains it. Precondition: the region is not empty.
  [[nodiscard]] Point nearest_inside(Point point) const;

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
