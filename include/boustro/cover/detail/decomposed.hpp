#pragma once

#include "boustro/cover/coverer.hpp"
#include "boustro/decompose/detail/cell_shape.hpp"
#include "boustro/route/detail/routing.hpp"
#include "boustro/site/detail/repair.hpp"
#include "boustro/support/detail/parallel.hpp"
#include "boustro/sweep/detail/pull_back.hpp"

namespace boustro::detail {

/// The Coverer of a Decomposer: a task for each lane, and one with the paper's patterns for each
/// cell.
template <Decomposer Decomp>
struct Decomposed {
  Decomp decomposer;
  /// The paper's baseline: a single pattern for each cell.
  bool one_direction = false;

  [[nodiscard]] std::vector<Draft> cover(const CoverRequest& request) const {
    std::vector<Decomposition> decompositions = decomposer.decompose(request);
    if (decompositions.empty())
      throw NoPlanError("the decomposer returned no decomposition; check the decomposer");
    decompositions.resize(std::min(decompositions.size(), request.alternatives));
    std::vector<Draft> drafts;
    for (Decomposition& decomposition : decompositions) {
      Draft& draft = drafts.emplace_back(draft_of(std::move(decomposition.cells), request));
      for (const Segment& lane : decomposition.lanes)
        draft.tasks.push_back(Task::either_way({lane.from, lane.to}));
    }
    return drafts;
  }

 private:
  [[nodiscard]] Draft draft_of(std::vector<Cell> cells, const CoverRequest& request) const {
    Stopwatch watch;
    std::erase_if(cells, [](const Cell& cell) { return cell.outline.size() < 3; });
    if (!cells.empty()) check_matrix_limit(request.graph.airspace());
    Draft draft;
    for (const Cell& cell : cells) {
      for (const Point vertex : draft.cells.emplace_back(cell.outline))
        check_position(vertex, "a vertex of the decomposer's cells");
    }
    cells = pulled_back_from_shared_edges(std::move(cells), request.sweep_distance);
    draft.tasks.resize(cells.size());
    parallel_for(cells.size(), request.threads, [&](std::size_t i) {
      for (SweepPattern& pattern : patterns_of(cells[i], request))
        draft.tasks[i].ways.push_back(std::move(pattern.lanes));
    });
    draft.sweeps_s = watch.lap_s();
    return draft;
  }

  [[nodiscard]] std::vector<SweepPattern> patterns_of(const Cell& cell,
                                                      const CoverRequest& request) const {
    const SweepPatternGenerator generator{request.graph, request.sweep_distance};
    if (request.direction && is_sweepable(cell.outline, *request.direction)) {
      std::vector<SweepPattern> patterns = generator.along(cell, *request.direction);
      if (one_direction) patterns.resize(1);
      return patterns;
    }
    return one_direction ? std::vector{generator.one_direction(cell)}
                         : generator.all_directions(cell);
  }
};

}  // namespace boustro::detail
