#pragma once

#include "boustro/cover/coverer.hpp"
#include "boustro/decompose/decomposer.hpp"
#include "boustro/gtsp/gtsp_solver.hpp"
#include "boustro/problem/detail/problem.hpp"
#include "boustro/route/detail/routing.hpp"

namespace boustro::detail {

/// The planner's parts with their types erased. Each is called once for a route, so nothing is
/// lost, and the pipeline is compiled once for each cost model.
struct Method {
  /// One of these two is set.
  AnyCoverer coverer;
  AnyDecomposer decomposer;
  AnySolver solver;

  /// The drafts for the request of one of the problem's passes: a user's own, or those of the
  /// coverers that the problem calls for. They must not outlive it.
  [[nodiscard]] std::vector<Draft> cover(const Problem& problem, const Pass& pass,
                                         const CoverRequest& request) const;
};

/// What says what to fly.
template <class Part>
concept CovererOrDecomposer = Coverer<Part> || Decomposer<Part>;

/// A user's type that derives from one of ours and hides decompose() must not be passed by.
template <class Decomp, class Kernel>
concept DecomposesIn = requires(const Decomp& decomposer, const DecompositionRequest& request) {
  decomposer.template decompose_in<Kernel>(request);
}
&&(std::same_as<Decomp, BoustrophedonDecomposer> || std::same_as<Decomp, TrapezoidalDecomposer> ||
   !(std::derived_from<Decomp, BoustrophedonDecomposer> ||
     std::derived_from<Decomp, TrapezoidalDecomposer>));

template <GeometryKernel Kernel = PlainKernel, CovererOrDecomposer Part, GtspSolver Solver>
Method method_of(Part part, Solver solver) {
  Method method;
  if constexpr (!Decomposer<Part>) {
    method.coverer = AnyCoverer::of(std::move(part));
  } else if constexpr (DecomposesIn<Part, Kernel>) {
    method.decomposer = {[part](const DecompositionRequest& request) {
      return part.template decompose_in<Kernel>(request);
    }};
  } else {
    method.decomposer = {
        [part](const DecompositionRequest& request) { return part.decompose(request); }};
  }
  method.solver = {[solver](const GtspProblem& problem, const GtspOptions& options) {
                     return solver.solve(problem, options);
                   },
                   !std::same_as<Solver, MemeticGtspSolver>};
  return method;
}

}  // namespace boustro::detail
