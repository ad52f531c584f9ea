#pragma once

#include <functional>

#include "boustro/route/plan.hpp"
#include "route/route.hpp"
#include "route/tour_problem.hpp"

namespace boustro::detail {

/// All that one route has to fly.
struct Workload {
  /// The patterns of each cell.
  std::vector<Cluster> cells;
  std::vector<Segment> lanes;
  /// Rings to fly round, exactly.
  std::vector<Ring> laps;
};

struct Router {
  const VisibilityGraph& graph;
  std::function<std::vector<std::size_t>(const GtspProblem&, const GtspOptions&)> solve;
  GtspOptions options;
  /// How far a lane's end may give way to a simpler link. Refinement makes up for it.
  double give_m = 0;
  /// False for a heuristic of ours, which may yield to neighbour lists where lanes are many.
  bool needs_matrix = true;

  /// Orders the work and joins it up through free space. Adds to `statistics`.
  [[nodiscard]] Route route(const Workload& work, const Endpoints& endpoints,
                            Statistics& statistics) const;
};

}  // namespace boustro::detail
