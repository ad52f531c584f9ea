#pragma once

#include <functional>

#include "boustro/decompose/decomposer.hpp"
#include "boustro/gtsp/gtsp_solver.hpp"

namespace boustro::detail {

/// A decomposer and a solver with their types erased. Each is called once for a route, so nothing
/// is lost, and the pipeline is compiled once for each cost model.
struct Method {
  std::function<std::vector<Decomposition>(const DecompositionRequest&)> decompose;
  std::function<std::vector<std::size_t>(const GtspProblem&, const GtspOptions&)> solve;
  /// Only our own heuristic may yield to neighbour lists on large sites.
  bool needs_matrix = true;
};

/// A user's type that derives from one of ours and hides decompose() must not be passed by.
template <class Decomp, class Kernel>
concept DecomposesIn = requires(const Decomp& decomposer, const DecompositionRequest& request) {
  decomposer.template decompose_in<Kernel>(request);
}
&&(std::same_as<Decomp, BoustrophedonDecomposer> || std::same_as<Decomp, TrapezoidalDecomposer> ||
   !(std::derived_from<Decomp, BoustrophedonDecomposer> ||
     std::derived_from<Decomp, TrapezoidalDecomposer>));

template <GeometryKernel Kernel = PlainKernel, Decomposer Decomp, GtspSolver Solver>
Method method_of(Decomp decomposer, Solver solver) {
  return {[decomposer](const DecompositionRequest& request) {
            if constexpr (DecomposesIn<Decomp, Kernel>) {
              return decomposer.template decompose_in<Kernel>(request);
            } else {
              return decomposer.decompose(request);
            }
          },
          [solver](const GtspProblem& problem, const GtspOptions& options) {
            return solver.solve(problem, options);
          },
          !std::same_as<Solver, MemeticGtspSolver>};
}

}  // namespace boustro::detail
