// A cost of one's own. It steers the lanes, their order, refinement and the cuts between batteries.
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <boustro/boustro.hpp>
#include <iostream>

/// Joules for a leg: so many for each metre, and the kinetic energy that each stop throws away.
struct Energy {
  double joules_per_m = 60;
  double joules_per_stop = 900;

  [[nodiscard]] double leg_cost(double length_m) const {
    return joules_per_m * length_m + joules_per_stop;
  }
};

int main() {
  using namespace boustro;
  const PlainSite site{.areas = {{{{0, 0}, {60, 0}, {50, 40}, {0, 30}}}},
                       .no_fly = {polygon_around({30, 20}, 4)}};
  // This compiles the search for Energy. To spare that, keep the default type and pass Energy{}.
  const CoveragePlanner<CGAL::Epick, LaneDecomposer, MemeticGtspSolver, Energy> planner{
      site, {.sweep_distance = 3}, {}, {}, Energy{}};
  const Plan plan = planner.plan();
  std::cout << CostModel{Energy{}}.path_cost(plan.paths()[0]) / 3600 << " Wh, "
            << plan.summary.uncovered_m2 << " m2 uncovered\n";
}
