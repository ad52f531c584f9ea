#pragma once

#include <vector>

#include "boustro/decompose/decomposer.hpp"
#include "boustro/sweep/detail/lanes_across.hpp"
#include "boustro/visibility/visibility_graph.hpp"

namespace boustro {

namespace detail {

/// Of the legs, and of the shortest paths that join them.
template <GeometryKernel Kernel, LegCost Model>
double cost_of_way(const BasicVisibilityGraph<Kernel, Model>& graph,
                   const std::vector<typename Kernel::Segment_2>& legs) {
  using Math = Arithmetic<Kernel>;
  double cost = 0;
  for (std::size_t i = 0; i < legs.size(); ++i) {
    const auto [from, to] = Math::ends_of(legs[i]);
    if (i > 0) {
      cost += path_cost(graph.costs(),
                        Math::plain(graph.shortest_path(Math::ends_of(legs[i - 1]).second, from)));
    }
    cost += graph.costs().leg_cost(Math::plain(from), Math::plain(to));
  }
  return cost;
}

}  // namespace detail

/// One way to cover a cell.
template <GeometryKernel Kernel>
struct BasicSweepPattern {
  /// In the order and the direction flown. Shortest paths join them.
  std::vector<typename Kernel::Segment_2> lanes{};
  /// Of the lanes and the turns.
  double cost = 0;

  [[nodiscard]] typename Kernel::Point_2 entry() const {
    return detail::Arithmetic<Kernel>::ends_of(lanes.front()).first;
  }
  [[nodiscard]] typename Kernel::Point_2 exit() const {
    return detail::Arithmetic<Kernel>::ends_of(lanes.back()).second;
  }
};

/// The paper's back-and-forth patterns. The first lane lies on the cell's boundary and the last
/// passes through its far extreme. With exact constructions, lanes end exactly on the boundary.
///
/// A cell is a Cell for plain doubles, and a CGAL::Polygon_2 for a CGAL kernel.
template <GeometryKernel Kernel, LegCost Model = CostModel>
class BasicSweepPatternGenerator {
  using Math = detail::Arithmetic<Kernel>;
  using Vertices = typename Math::Vertices;
  using Vector = typename Math::Vector;

 public:
  using Pattern = BasicSweepPattern<Kernel>;

  /// The graph is that of the free space which holds the cells.
  BasicSweepPatternGenerator(BasicVisibilityGraph<Kernel, Model> graph, double sweep_distance_m)
      : graph_(std::move(graph)), sweep_distance_m_(sweep_distance_m) {
    detail::require_positive(sweep_distance_m, {"the sweep distance", Setting::sweep_distance});
  }

  /// Four patterns for each edge direction along which the cell can be swept.
  /// Here and below, patterns 2i and 2i + 1 are each other flown backwards.
  template <detail::CellIn<Kernel> Shape = Cell>
  [[nodiscard]] std::vector<Pattern> all_directions(const Shape& cell) const {
    const Vertices ring = outline_of(cell);
    std::vector<Vector> headings = detail::sweepable_headings<Kernel>(ring, ring.size());
    if (headings.empty()) headings.push_back(own_heading(cell));
    std::vector<Pattern> patterns;
    for (const Vector& heading : headings)
      std::ranges::move(patterns_along(ring, heading), std::back_inserter(patterns));
    return patterns;
  }

  /// Precondition: the cell can be swept along `direction`.
  template <detail::CellIn<Kernel> Shape = Cell>
  [[nodiscard]] std::vector<Pattern> along(const Shape& cell,
                                           typename Kernel::Direction_2 direction) const {
    return patterns_along(outline_of(cell), Math::heading_of(direction));
  }

  /// The baseline: a single pattern, across the cell's least altitude.
  template <detail::CellIn<Kernel> Shape = Cell>
  [[nodiscard]] Pattern one_direction(const Shape& cell) const {
    const Vertices ring = outline_of(cell);
    const auto heading = detail::heading_of_least_altitude<Kernel>(
        ring, Math::kIsPlain ? detail::kEdgesTried : ring.size());
    return patterns_along(ring, heading ? *heading : own_heading(cell)).front();
  }

 private:
  static Ring outline_of(const Cell& cell) { return cell.outline; }
  template <CgalRing Shape>
  static Vertices outline_of(const Shape& cell) {
    return Math::wound({cell.container().begin(), cell.container().end()}, true);
  }

  static Point own_heading(const Cell& cell) { return cell.sweep_direction; }
  template <CgalRing Shape>
  static Vector own_heading(const Shape& /*cell*/) {
    throw InputError("a cell can be swept in no direction; decompose it first");
  }

  [[nodiscard]] std::vector<Pattern> patterns_along(const Vertices& ring,
                                                    const Vector& heading) const {
    std::vector<Pattern> patterns;
    auto lanes = detail::LanesAcross<Kernel>{ring, heading}.lanes(sweep_distance_m_);
    for (std::size_t i = 1; i < lanes.size(); i += 2) std::swap(lanes[i].from, lanes[i].to);
    for (int side = 0; side < 2; ++side) {
      Pattern forwards;
      for (const auto& lane : lanes) forwards.lanes.push_back({lane.from, lane.to});
      forwards.cost = detail::cost_of_way(graph_, forwards.lanes);
      for (auto& lane : lanes) std::swap(lane.from, lane.to);
      Pattern backwards;
      for (std::size_t i = lanes.size(); i-- > 0;)
        backwards.lanes.push_back({lanes[i].from, lanes[i].to});
      backwards.cost = graph_.costs().is_symmetric() ? forwards.cost
                                                     : detail::cost_of_way(graph_, backwards.lanes);
      patterns.push_back(std::move(forwards));
      patterns.push_back(std::move(backwards));
    }
    return patterns;
  }

  BasicVisibilityGraph<Kernel, Model> graph_;
  double sweep_distance_m_;
};

using SweepPattern = BasicSweepPattern<PlainKernel>;
using SweepPatternGenerator = BasicSweepPatternGenerator<PlainKernel>;

}  // namespace boustro
