#pragma once

#include "boustro/decompose/detail/cell_shape.hpp"
#include "boustro/geometry/detail/rings.hpp"
#include "boustro/planner/detail/budget.hpp"
#include "boustro/planner/detail/method.hpp"
#include "boustro/planner_options.hpp"
#include "boustro/route/detail/router.hpp"
#include "boustro/site/detail/repair.hpp"
#include "boustro/support/detail/parallel.hpp"
#include "boustro/support/detail/stopwatch.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "boustro/support/limits.hpp"
#include "boustro/sweep/detail/pull_back.hpp"
#include "boustro/visibility/detail/airspace.hpp"

namespace boustro::detail {

/// One decomposition, ready to be routed.
struct Draft {
  std::vector<Ring> cells;
  Workload work;
};

/// The unit vector of `angle_deg`.
inline std::optional<Point> fixed_direction(const PlannerOptions& options) {
  if (!options.angle_deg) return std::nullopt;
  return at_bearing(*options.angle_deg);
}

template <LegCost Model>
Cluster patterns_of(const Cell& cell,
                    const BasicSweepPatternGenerator<PlainKernel, Model>& generator,
                    const PlannerOptions& options) {
  if (const std::optional<Point> direction = fixed_direction(options);
      direction && is_sweepable(cell.outline, *direction)) {
    Cluster patterns = generator.along(cell, *direction);
    if (options.one_direction) patterns.resize(1);
    return patterns;
  }
  return options.one_direction ? Cluster{generator.one_direction(cell)}
                               : generator.all_directions(cell);
}

/// Decomposes `target`, which lies in `space`, and makes the cells' patterns. Adds to `statistics`.
template <LegCost Model>
std::vector<Draft> make_drafts(const Region& target, const Polygon& space,
                               const BasicVisibilityGraph<PlainKernel, Model>& graph,
                               const PlannerOptions& options, const Method& method,
                               Statistics& statistics) {
  Stopwatch watch;
  const double spacing_m = options.sweep_distance - 2 * options.rounding_m;
  const std::size_t tracks = options.refine ? budget_for(options).heats[0].tracks : 1;
  std::vector<Decomposition> decompositions =
      method.decompose({target, space, spacing_m, graph.cost_model(), fixed_direction(options),
                        tracks, options.threads});
  if (decompositions.empty())
    throw NoPlanError("the decomposer returned no decomposition; check the decomposer");
  decompositions.resize(std::min(decompositions.size(), tracks));
  statistics.decomposition_s += watch.lap_s();

  const std::size_t vertices = graph.airspace().walls().edges().size();
  if ((method.needs_matrix || !decompositions[0].cells.empty()) &&
      vertices > limits::kMatrixVertices) {
    throw InputError(join("free space has ", vertices,
                          " vertices and the limit of a cost matrix is ", limits::kMatrixVertices,
                          "; use --decomposition lanes with --solver memetic"));
  }
  const BasicSweepPatternGenerator generator{graph, spacing_m};
  std::vector<Draft> drafts;
  for (Decomposition& decomposition : decompositions) {
    Draft& draft = drafts.emplace_back();
    std::erase_if(decomposition.cells, [](const Cell& cell) { return cell.outline.size() < 3; });
    for (const Cell& cell : decomposition.cells) {
      for (const Point vertex : draft.cells.emplace_back(cell.outline))
        check_position(vertex, "a vertex of the decomposer's cells");
    }
    for (const Segment& lane : decomposition.lanes) {
      for (const Point end : {lane.from, lane.to})
        check_position(end, "an end of the decomposer's lanes");
    }
    const std::vector<Cell> cells =
        pulled_back_from_shared_edges(std::move(decomposition.cells), spacing_m);
    draft.work.cells.resize(cells.size());
    parallel_for(cells.size(), options.threads, [&](std::size_t i) {
      draft.work.cells[i] = patterns_of(cells[i], generator, options);
    });
    draft.work.lanes = std::move(decomposition.lanes);
  }
  statistics.sweeps_s += watch.lap_s();
  return drafts;
}

}  // namespace boustro::detail
