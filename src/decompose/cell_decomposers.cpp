#include "boustro/decompose/decomposer.hpp"
#include "decompose/cell_shape.hpp"
#include "decompose/scan_line.hpp"
#include "geometry/rings.hpp"
#include "support/parallel.hpp"

namespace boustro {
namespace {

using namespace detail;

double altitude_sum_m(const std::vector<Cell>& cells) {
  double sum_m = 0;
  for (const Cell& cell : cells) {
    sum_m += extent_across(cell.outline, direction_of_least_altitude(cell)).size();
  }
  return sum_m;
}

std::vector<Decomposition> least_altitude_cells(const DecompositionRequest& request, CutAt cut_at) {
  const std::vector<Segment> edges = edges_of(request.target);
  if (edges.empty()) return {Decomposition{}};
  // Every direction up to 500 edges; past that, those of the longest edges.
  const std::size_t limit = std::max<std::size_t>(8, 250'000 / edges.size());
  const std::vector<Point> directions =
      request.direction ? std::vector{*request.direction} : edge_directions(edges, limit, 1e-9);
  std::vector<double> sums_m(directions.size());
  parallel_for(directions.size(), request.threads, [&](std::size_t i) {
    sums_m[i] = altitude_sum_m(scan_into_cells(edges, directions[i], cut_at));
  });
  const auto best = static_cast<std::size_t>(std::ranges::min_element(sums_m) - sums_m.begin());
  return {{.cells = scan_into_cells(edges, directions[best], cut_at)}};
}

}  // namespace

std::vector<Decomposition> BoustrophedonDecomposer::decompose(const DecompositionRequest& request) {
  return least_altitude_cells(request, CutAt::splits_and_joins);
}

std::vector<Decomposition> TrapezoidalDecomposer::decompose(const DecompositionRequest& request) {
  return least_altitude_cells(request, CutAt::every_vertex);
}

}  // namespace boustro
