#pragma once

#include "boustro/verify/verify.hpp"
#include "mission/sortie_splitter.hpp"
#include "planner/drafts.hpp"
#include "planner/progress.hpp"
#include "refine/refiner.hpp"

namespace boustro::detail {

/// Plans one connected piece of free space. It keeps what does not depend on the request.
class PiecePlanner {
 public:
  struct Result {
    /// From pad to pad. None if nothing is left to cover.
    std::vector<Route> sorties;
    std::vector<Ring> cells;
    std::size_t clusters = 0;
  };

  /// The options and the method must outlive it. Adds to `statistics`.
  PiecePlanner(const FreeSpace::Piece& piece, const PlannerOptions& options, const Method& method,
               Statistics& statistics);

  [[nodiscard]] Result plan(const Pads& pads, const PlanRequest& request, const Aircraft& aircraft,
                            const Progress& progress, Statistics& statistics) const;

  /// The walls that its routes keep within.
  [[nodiscard]] const Boundary& walls() const { return graph_.airspace().walls(); }

 private:
  struct Candidate {
    Route route;
    std::size_t draft = 0;
  };

  /// Routes each draft and, with refinement, races them. Small gaps are waived in `ground`.
  [[nodiscard]] Candidate best_route(const std::vector<Draft>& drafts,
                                     std::optional<Ground>& ground, const Pads& pads,
                                     const PlanRequest& request, const Progress& progress,
                                     Statistics& statistics) const;
  /// The route cut into sorties that fit, and then improved as far as they still do.
  [[nodiscard]] Route split(const Route& route, const SortieSplitter& splitter,
                            const std::optional<Ground>& ground, const Progress& progress) const;
  [[nodiscard]] std::vector<Draft> drafts_for(const Region& target, Statistics& statistics) const;
  /// The gaps that are large enough for lanes. Refinement sees to the others.
  [[nodiscard]] Region worth_lanes(const std::vector<Gap>& gaps, double min_gap_m2) const;

  const PlannerOptions& options_;
  const Method& method_;
  Region target_;
  Polygon space_;  // Free space, less the allowance for rounding.
  VisibilityGraph graph_;
  Rules rules_;
  std::optional<Ground> ground_;  // If there is refinement.
  std::vector<Draft> drafts_;
};

}  // namespace boustro::detail
