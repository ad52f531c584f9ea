// The components and a planner with a user's cost, in an exact kernel, from an installed copy.
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>

#include <boustro/boustro.hpp>

using namespace boustro;
using K = CGAL::Epeck;

struct Toll {
  double per_leg = 2;
  [[nodiscard]] double leg_cost(double length_m) const { return length_m + per_leg; }
};

int main() {
  const std::vector<K::Point_2> corners{{0, 0}, {30, 0}, {30, 20}, {15, 8}, {0, 20}};
  const CGAL::Polygon_with_holes_2<K> field{{corners.begin(), corners.end()}};

  const std::vector<CGAL::Polygon_2<K>> cells =
      BoustrophedonDecomposer::cells(field, K::Direction_2{3, 11});
  const BasicVisibilityGraph<K, Toll> graph{field, Toll{}};
  const BasicSweepPatternGenerator<K, Toll> generator{graph, 3.0};
  const auto patterns = generator.all_directions(cells.front());

  const Site<K> site{.areas = {field}};
  const PlannerOptions options{.sweep_distance = 3, .effort = Effort::fast};
  const CoveragePlanner<K, LaneDecomposer, MemeticGtspSolver, Toll> planner{
      site, options, {}, {}, Toll{}};
  const bool is_right = graph.shortest_path(corners[2], corners[4]).size() == 3 &&
                        !patterns.empty() && planner.plan().summary.uncovered_m2 == 0;
  return is_right ? 0 : 1;
}
