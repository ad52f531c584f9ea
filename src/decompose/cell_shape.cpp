#include "decompose/cell_shape.hpp"

#include "geometry/rings.hpp"

namespace boustro::detail {

Interval extent_across(const Ring& ring, Point direction) {
  Interval extent;
  for (const Point vertex : ring) {
    const double height = cross(direction, vertex - ring[0]);
    extent = {std::min(extent.low, height), std::max(extent.high, height)};
  }
  return extent;
}

bool is_sweepable(const Ring& ring, Point direction) {
  // Going round a monotone ring, the height turns back twice.
  int reversals = 0;
  double last_rise = 0;
  for (std::size_t i = 0; i < ring.size() && reversals <= 2; ++i) {
    const double rise = cross(direction, ring[i + 1 < ring.size() ? i + 1 : 0] - ring[i]);
    if (std::abs(rise) <= 4 * kNoiseM) continue;
    if (rise * last_rise < 0) ++reversals;
    last_rise = rise;
  }
  return reversals <= 2;
}

std::vector<Point> sweepable_directions(const Cell& cell, std::size_t limit) {
  std::vector<Segment> edges = edges_of(cell.outline);
  std::ranges::stable_sort(edges, std::greater{}, [](const Segment& edge) {
    return dot(edge.to - edge.from, edge.to - edge.from);
  });
  edges.resize(std::min(limit, edges.size()));
  std::vector<Point> directions;
  for (const Segment& edge : edges) {
    if (length(edge) < kNoiseM) continue;
    const Point direction = direction_of(edge);
    const auto is_parallel = [&](Point other) { return std::abs(cross(direction, other)) < 1e-7; };
    if (std::ranges::none_of(directions, is_parallel) && is_sweepable(cell.outline, direction)) {
      directions.push_back(direction);
    }
  }
  if (directions.empty()) directions.push_back(cell.sweep_direction);
  return directions;
}

Point direction_of_least_altitude(const Cell& cell) {
  constexpr std::size_t kEdgesTried = 32;  // Keeps a noisy outline from taking quadratic time.
  return std::ranges::min(sweepable_directions(cell, kEdgesTried), {}, [&](Point direction) {
    return extent_across(cell.outline, direction).size();
  });
}

}  // namespace boustro::detail
