#pragma once

#include <functional>

#include "boustro/route/detail/lane_link.hpp"
#include "boustro/route/detail/tour_problem.hpp"
#include "boustro/route/plan.hpp"
#include "boustro/route/task.hpp"
#include "boustro/support/detail/stopwatch.hpp"
#include "boustro/support/limits.hpp"
#include "boustro/vehicle/steering.hpp"

namespace boustro::detail {

/// A GtspSolver with its type erased. It is called once for a route, so nothing is lost.
struct AnySolver {
  std::function<std::vector<std::size_t>(const GtspProblem&, const GtspOptions&)> solve;
  /// Only our own heuristic may yield to neighbour lists on large sites.
  bool needs_matrix = true;
};

/// Free space, for the planner's costs and for users' parts, which take a CostModel.
template <FlightCost Costs>
struct Graphs {
  BasicVisibilityGraph<PlainKernel, Costs> own;
  VisibilityGraph erased;
};

/// What the router works under.
template <FlightCost Costs>
struct Routing {
  const Graphs<Costs>& graphs;
  const AnySteering& steering;
  const AnySolver& solver;
  GtspOptions options;
  /// How far a lane's end may be set back for a simpler link. Refinement makes up for it.
  double setback_m = 0;
  /// Whether a large site may do without the true cost of each far link.
  bool may_guess = false;

  [[nodiscard]] const Airspace& airspace() const { return graphs.own.airspace(); }
  [[nodiscard]] const Costs& costs() const { return graphs.own.costs(); }
};

inline constexpr std::size_t kMostTasksInMatrix = 300;

inline Pose entry_of(const Segment& leg) { return {leg.from, direction_of(leg)}; }
inline Pose exit_of(const Segment& leg) { return {leg.to, direction_of(leg)}; }

inline void check_matrix_limit(std::string_view what, std::size_t count, std::size_t most) {
  if (count <= most) return;
  throw InputError(say("the site gives ", count, what, " and the limit of a cost matrix is ", most,
                       "; use ", Setting::lane_decomposer, " with ", Setting::memetic_solver));
}

inline void check_matrix_limit(const Airspace& airspace) {
  check_matrix_limit(" vertices of free space", airspace.walls().edges().size(),
                     limits::kMatrixVertices);
}

}  // namespace boustro::detail
