#pragma once

#include "boustro/decompose/detail/cell_shape.hpp"
#include "boustro/decompose/detail/scan_line.hpp"
#include "boustro/support/detail/parallel.hpp"

namespace boustro::detail {

/// Cut along the unit vector in that kernel, and then rounded.
template <GeometryKernel Kernel>
std::vector<Cell> cells_along(const std::vector<Ring>& rings, Point direction, CutAt cut_at) {
  using Math = Arithmetic<Kernel>;
  typename Math::Vector heading{direction.x, direction.y};
  std::vector<typename Math::Vertices> own;
  for (const Ring& ring : rings) {
    std::ranges::transform(ring, std::back_inserter(own.emplace_back()), Math::vertex);
    // The edge that gave the direction must stay level, which the rounded direction is not quite.
    for (const Segment& edge : Math::kIsExact ? edges_of(ring) : std::vector<Segment>{}) {
      if (direction_of(edge) == direction)
        heading = Math::vertex(edge.to) - Math::vertex(edge.from);
      if (direction_of(edge) == -direction)
        heading = Math::vertex(edge.from) - Math::vertex(edge.to);
    }
  }
  std::vector<Cell> cells;
  for (const auto& outline : ScanLine<Kernel>{own, heading, cut_at}.cells()) {
    Ring ring = Math::kIsExact ? cleaned(Math::plain(outline)) : Math::plain(outline);
    if (!ring.empty()) cells.push_back({std::move(ring), direction});
  }
  return cells;
}

/// Screens the directions in doubles, and cuts along the best in the kernel.
template <GeometryKernel Kernel>
std::vector<Decomposition> least_altitude_cells(const DecompositionRequest& request, CutAt cut_at) {
  const std::vector<Segment> edges = edges_of(request.target);
  if (edges.empty()) return {Decomposition{}};
  const std::vector<Ring> rings = rings_of(request.target);
  // Every direction up to 500 edges; past that, those of the longest edges.
  const std::size_t limit = std::max<std::size_t>(8, 250'000 / edges.size());
  const std::vector<Point> directions =
      request.direction ? std::vector{*request.direction} : edge_directions(edges, limit, 1e-9);
  std::vector<double> sums_m(directions.size());
  parallel_for(directions.size(), request.threads, [&](std::size_t i) {
    for (const Cell& cell : cells_along<PlainKernel>(rings, directions[i], cut_at))
      sums_m[i] += extent_across(cell.outline, direction_of_least_altitude(cell)).size();
  });
  const auto best = static_cast<std::size_t>(std::ranges::min_element(sums_m) - sums_m.begin());
  return {{.cells = cells_along<Kernel>(rings, directions[best], cut_at)}};
}

#ifdef BOUSTRO_COMPILED
extern template std::vector<Decomposition> least_altitude_cells<PlainKernel>(
    const DecompositionRequest&, CutAt);
#endif

/// What the two decomposers that cut by a scan line share.
template <CutAt Cuts>
struct ScanDecomposer {
  /// Along the edge direction of least altitude sum.
  [[nodiscard]] static std::vector<Decomposition> decompose(const DecompositionRequest& request) {
    return least_altitude_cells<PlainKernel>(request, Cuts);
  }

  /// The same, with the cells cut in that kernel.
  template <GeometryKernel Kernel>
  [[nodiscard]] static std::vector<Decomposition> decompose_in(
      const DecompositionRequest& request) {
    return least_altitude_cells<Kernel>(request, Cuts);
  }

  /// The CGAL::Polygon_2 that tile a CGAL::Polygon_with_holes_2, anticlockwise. Every line along
  /// `direction` meets each in one stretch at most. With exact constructions they tile it exactly.
  /// Precondition: no ring crosses itself or another.
  template <CgalPolygon Shape>
  [[nodiscard]] static std::vector<typename Shape::Polygon_2> cells(
      const Shape& field, const typename KernelOf<Shape>::Direction_2& direction) {
    using Math = Arithmetic<KernelOf<Shape>>;
    std::vector<typename Shape::Polygon_2> polygons;
    for (const auto& outline : scan<KernelOf<Shape>>(Math::rings_of(field), direction))
      polygons.emplace_back(outline.begin(), outline.end());
    return polygons;
  }

  /// The same in plain doubles.
  [[nodiscard]] static std::vector<Cell> cells(const Polygon& field, Point direction) {
    std::vector<Cell> found;
    for (Ring& outline : scan<PlainKernel>(rings_of({&field, 1}), direction))
      found.push_back({std::move(outline), unit(direction)});
    return found;
  }

 private:
  template <GeometryKernel Kernel>
  static auto scan(const std::vector<std::vector<typename Kernel::Point_2>>& rings,
                   const typename Kernel::Direction_2& direction) {
    using Math = Arithmetic<Kernel>;
    if (Math::is_null(direction))
      throw InputError("the direction of the cuts is 0,0; give one with a length");
    return ScanLine<Kernel>{rings, Math::heading(Math::heading_of(direction)), Cuts}.cells();
  }
};

}  // namespace boustro::detail
