#pragma once

#include "boustro/gtsp/detail/held_karp.hpp"
#include "boustro/gtsp/detail/memetic.hpp"
#include "boustro/gtsp/gtsp_problem.hpp"

namespace boustro {

/// A memetic algorithm after Gutin and Karapetyan (2010): ordered crossover, mutation, reinsertion,
/// local search, and dynamic programming for the node of each cluster.
struct MemeticGtspSolver {
  /// For any problem, with or without a matrix. Throws InputError for a malformed one.
  template <GtspCosts Problem>
  [[nodiscard]] static std::vector<std::size_t> tour_of(const Problem& problem,
                                                        const GtspOptions& options = {}) {
    return detail::memetic_tour(problem, options);
  }

  [[nodiscard]] static std::vector<std::size_t> solve(const GtspProblem& problem,
                                                      const GtspOptions& options = {}) {
    return tour_of(problem, options);
  }
};

/// The optimum, by dynamic programming over sets of clusters.
/// Throws NoPlanError where that would take over about half a minute or 512 MB.
struct ExactGtspSolver {
  template <GtspCosts Problem>
  [[nodiscard]] static std::vector<std::size_t> tour_of(const Problem& problem,
                                                        const GtspOptions& options = {}) {
    return detail::optimal_tour(problem, options);
  }

  [[nodiscard]] static std::vector<std::size_t> solve(const GtspProblem& problem,
                                                      const GtspOptions& options = {}) {
    return tour_of(problem, options);
  }
};

}  // namespace boustro
