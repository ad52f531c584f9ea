#pragma once

#include <memory>
#include <span>
#include <vector>

#include "boustro/cost/cost_model.hpp"
#include "boustro/geometry/polygon.hpp"

namespace boustro {

namespace detail {
class Airspace;
}

/// Cheapest paths in a polygon with holes, along its reduced visibility graph: the reflex vertices
/// and the lines that graze two of them. Every call may be made from several threads.
///
/// Precondition throughout: the points given lie in the polygon or on its boundary.
class VisibilityGraph {
 public:
  /// Precondition: the polygon is connected and has its inside on the left, as in FreeSpace.
  explicit VisibilityGraph(const Polygon& free_space, CostModel cost = DistanceCostModel{});

  /// Whether the straight leg stays in the polygon. It may run along a wall.
  [[nodiscard]] bool is_visible(Point from, Point to) const;

  /// By A*, which tests only the edges that it needs. The path includes both ends.
  /// Throws NoPlanError if there is none.
  [[nodiscard]] Path shortest_path(Point from, Point to) const;

  /// The cost between every two of `points`, row by row. `threads` = 0 uses every core.
  [[nodiscard]] std::vector<float> cost_matrix(std::span<const Point> points,
                                               unsigned threads = 0) const;

  [[nodiscard]] const CostModel& cost_model() const { return cost_; }

  /// These two are not part of the stable interface.
  VisibilityGraph(std::shared_ptr<const detail::Airspace> airspace, CostModel cost);
  [[nodiscard]] const detail::Airspace& airspace() const { return *airspace_; }

 private:
  struct CornerCosts;

  std::shared_ptr<const detail::Airspace> airspace_;
  std::shared_ptr<CornerCosts> corner_costs_;
  CostModel cost_;
};

}  // namespace boustro
