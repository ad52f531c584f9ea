// A coverer of one's own. The planner orders and links its tasks, and certifies the result.
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <boustro/boustro.hpp>
#include <cmath>
#include <iostream>
#include <numbers>

/// Rings round the hub of an irrigation pivot, whose crop grows in circles.
struct PivotRings {
  boustro::Point hub;
  double radius_m;

  [[nodiscard]] std::vector<boustro::Draft> cover(const boustro::CoverRequest& request) const {
    constexpr int kSides = 12;
    const double spacing_m = 0.95 * request.sweep_distance;
    boustro::Draft draft;
    for (int ring = 0; (ring + 0.5) * spacing_m < radius_m; ++ring) {
      boustro::Path lap;
      for (int side = 0; side <= kSides; ++side) {
        const double angle = 2 * std::numbers::pi * (side % kSides) / kSides;
        const double out_m = (ring + 0.5) * spacing_m;
        lap.push_back({hub.x + out_m * std::cos(angle), hub.y + out_m * std::sin(angle)});
      }
      boustro::Task task = boustro::Task::either_way(lap);
      task.is_fixed = true;  // Refinement still closes what gaps the rings leave.
      draft.tasks.push_back(task);
    }
    return {draft};
  }
};

int main() {
  const PivotRings rings{.hub = {0, 0}, .radius_m = 38};
  const boustro::PlainSite site{.areas = {boustro::polygon_around(rings.hub, rings.radius_m)}};
  const boustro::CoveragePlanner<CGAL::Epick, PivotRings> planner{
      site, {.sweep_distance = 8}, rings};
  const boustro::Summary summary = planner.plan().summary;
  std::cout << summary.path_time_s << " s, " << summary.uncovered_m2 << " m2 uncovered\n";
}
