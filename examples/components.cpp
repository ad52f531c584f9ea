// The components alone, in exact arithmetic. This needs the headers and CGAL, and no library.
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Polygon_with_holes_2.h>

#include <boustro/gtsp/gtsp_solver.hpp>
#include <boustro/sweep/sweep_pattern_generator.hpp>
#include <iostream>

using namespace boustro;
using K = CGAL::Epeck;

struct Toll {
  [[nodiscard]] static double leg_cost(double length_m) { return length_m + 2; }
};

/// A pattern for each cell, with the way from one to the next priced when it is asked for.
struct CellTour {
  const BasicVisibilityGraph<K, Toll>& graph;
  std::vector<BasicSweepPattern<K>> patterns{};
  std::vector<std::size_t> cluster_of{};

  [[nodiscard]] double cost(std::size_t from, std::size_t to) const {
    const std::vector<K::Point_2> ends{patterns[from].exit(), patterns[to].entry()};
    return graph.cost_matrix(ends, 1)[1] + patterns[to].cost;
  }
};

int main() {
  const std::vector<K::Point_2> outline{{0, 0}, {30, 0}, {30, 20}, {0, 20}};
  const std::vector<K::Point_2> shed{{10, 8}, {12, 13}, {17, 9}};
  CGAL::Polygon_with_holes_2<K> field{{outline.begin(), outline.end()}};
  field.add_hole({shed.begin(), shed.end()});

  const std::vector<CGAL::Polygon_2<K>> cells =
      BoustrophedonDecomposer::cells(field, K::Direction_2{3, 11});
  const BasicVisibilityGraph<K, Toll> graph{field, Toll{}};
  const BasicSweepPatternGenerator<K, Toll> generator{graph, 3.0};
  CellTour problem{graph};
  K::FT area_m2 = 0;
  for (std::size_t cell = 0; cell < cells.size(); ++cell) {
    area_m2 += cells[cell].area();
    problem.patterns.push_back(generator.all_directions(cells[cell]).front());
    problem.cluster_of.push_back(cell);
  }
  std::cout << ExactGtspSolver::tour_of(problem, {.threads = 1}).size() << " cells of exactly "
            << area_m2.exact() << " m2\n";
}
