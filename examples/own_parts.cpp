// A decomposer and a solver of one's own. Refinement and the certificate still apply.
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>

#include <algorithm>
#include <boustro/boustro.hpp>
#include <iostream>

/// Trapezoids cut along the crop rows, whatever the shape of the field.
struct AlongRows {
  boustro::Point rows;

  [[nodiscard]] std::vector<boustro::Decomposition> decompose(
      boustro::DecompositionRequest request) const {
    request.direction = rows;
    return boustro::TrapezoidalDecomposer::decompose(request);
  }
};

/// Always on to the cheapest node of a cluster that is left.
struct NearestNeighbour {
  static std::vector<std::size_t> solve(const boustro::GtspProblem& problem,
                                        const boustro::GtspOptions& /*options*/) {
    std::vector<std::size_t> left;
    for (std::size_t node = 0; node < problem.node_count(); ++node) left.push_back(node);
    std::vector<std::size_t> tour;
    while (!left.empty()) {
      const auto cost = [&](std::size_t node) {
        return tour.empty() ? 0 : problem.cost(tour.back(), node);
      };
      const std::size_t cluster =
          problem.cluster_of[tour.emplace_back(std::ranges::min(left, {}, cost))];
      std::erase_if(left, [&](std::size_t node) { return problem.cluster_of[node] == cluster; });
    }
    return tour;
  }
};

int main() {
  using Kernel = CGAL::Exact_predicates_exact_constructions_kernel;
  const boustro::PlainSite site{.areas = {{{{0, 0}, {60, 0}, {60, 40}, {0, 40}}}},
                                .no_fly = {boustro::polygon_around({30, 20}, 4)}};
  const boustro::CoveragePlanner<Kernel, AlongRows, NearestNeighbour> planner{
      site, {.sweep_distance = 3.0}, AlongRows{{0, 1}}};
  const boustro::Summary summary = planner.plan().summary;
  std::cout << summary.cells << " cells, " << summary.path_time_s << " s, " << summary.uncovered_m2
            << " m2 uncovered\n";
}
