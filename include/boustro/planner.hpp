#pragma once

#include <utility>

#include "boustro/detail/engine.hpp"
#include "boustro/site/site.hpp"

namespace boustro {

/// Plans flights over one site. The constructor does the geometry, so asking again with another
/// start is cheaper. plan() may be called from several threads at once.
///
/// Both throw InputError or NoPlanError. A plan that is returned has passed verify().
template <CgalKernel Kernel, Decomposer Decomp = LaneDecomposer,
          GtspSolver Solver = MemeticGtspSolver>
class CoveragePlanner {
 public:
  CoveragePlanner(const Site<Kernel>& site, const PlannerOptions& options, Decomp decomposer = {},
                  Solver solver = {})
      : CoveragePlanner(site.plain(), options, std::move(decomposer), std::move(solver)) {}

  CoveragePlanner(const PlainSite& site, const PlannerOptions& options, Decomp decomposer = {},
                  Solver solver = {})
      : engine_(site, options, detail::method_of(std::move(decomposer), std::move(solver))) {}

  [[nodiscard]] Plan plan(const PlanRequest& request = {}) const { return engine_.plan(request); }

  [[nodiscard]] const FreeSpace& free_space() const { return engine_.free_space(); }

 private:
  detail::Engine engine_;
};

}  // namespace boustro
