#pragma once

#include <memory>
#include <optional>
#include <utility>

#include "boustro/planner/detail/engine.hpp"
#include "boustro/site/site.hpp"

namespace boustro {

/// Plans flights over one site. It keeps the geometry, so asking again with another start is
/// cheaper. plan() may be called from several threads at once.
///
/// Cells are cut in `Kernel`, and lanes and refinement are in doubles. `Model` prices every stage.
/// By default it is the one that PlannerOptions::cost names.
///
/// Both throw InputError or NoPlanError. A plan that is returned has passed verify().
template <CgalKernel Kernel, Decomposer Decomp = LaneDecomposer,
          GtspSolver Solver = MemeticGtspSolver, LegCost Model = CostModel>
class CoveragePlanner {
 public:
  CoveragePlanner(const Site<Kernel>& site, const PlannerOptions& options, Decomp decomposer = {},
                  Solver solver = {}, const std::optional<Model>& cost = {})
      : CoveragePlanner(site.plain(), options, std::move(decomposer), std::move(solver), cost) {}

  CoveragePlanner(const PlainSite& site, const PlannerOptions& options, Decomp decomposer = {},
                  Solver solver = {}, const std::optional<Model>& cost = {})
      : engine_(std::make_shared<const detail::Engine<Model>>(
            site, options, detail::method_of<CellKernel>(std::move(decomposer), std::move(solver)),
            cost)) {}

  [[nodiscard]] Plan plan(const PlanRequest& request = {}) const { return engine_->plan(request); }

  [[nodiscard]] const FreeSpace& free_space() const { return engine_->free_space(); }

 private:
  using CellKernel = std::conditional_t<PredicateKernel<Kernel>, Kernel, PlainKernel>;

  std::shared_ptr<const detail::Engine<Model>> engine_;
};

}  // namespace boustro
