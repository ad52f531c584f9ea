#pragma once

#include <functional>
#include <memory>

#include "boustro/decompose/decomposer.hpp"
#include "boustro/gtsp/gtsp_solver.hpp"
#include "boustro/planner_options.hpp"
#include "boustro/route/plan.hpp"
#include "boustro/site/free_space.hpp"

namespace boustro::detail {

/// A decomposer and a solver with their types erased, so that the pipeline is compiled once.
struct Method {
  std::function<std::vector<Decomposition>(const DecompositionRequest&)> decompose;
  std::function<std::vector<std::size_t>(const GtspProblem&, const GtspOptions&)> solve;
  /// Only our own heuristic may yield to neighbour lists on large sites.
  bool needs_matrix = true;
};

template <Decomposer Decomp, GtspSolver Solver>
Method method_of(Decomp decomposer, Solver solver) {
  return {
      [decomposer](const DecompositionRequest& request) { return decomposer.decompose(request); },
      [solver](const GtspProblem& problem, const GtspOptions& options) {
        return solver.solve(problem, options);
      },
      !std::same_as<Solver, MemeticGtspSolver>};
}

/// The pipeline behind CoveragePlanner.
class Engine {
 public:
  Engine(const PlainSite& site, const PlannerOptions& options, Method method);

  [[nodiscard]] Plan plan(const PlanRequest& request) const;
  [[nodiscard]] const FreeSpace& free_space() const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

}  // namespace boustro::detail
