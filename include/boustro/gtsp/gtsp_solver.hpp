#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <stop_token>
#include <vector>

namespace boustro {

/// The equality generalised travelling salesman problem: the cheapest closed tour that visits
/// exactly one node of each cluster. Costs may be asymmetric.
struct GtspProblem {
  /// Each node's cluster. Clusters are numbered from 0, with none left empty.
  std::vector<std::size_t> cluster_of{};
  /// From each node to each node, row by row. Those within a cluster are not used.
  std::vector<float> costs{};
  /// Optional: each node's twin in its cluster, such that cost(a, b) == cost(twin b, twin a).
  /// A solver can then price a reversed stretch of tour in constant time.
  std::vector<std::size_t> reverse_of{};

  [[nodiscard]] std::size_t node_count() const { return cluster_of.size(); }
  [[nodiscard]] float cost(std::size_t from, std::size_t to) const {
    return costs[from * node_count() + to];
  }
  /// The nodes of each cluster.
  [[nodiscard]] std::vector<std::vector<std::size_t>> clusters() const;
  [[nodiscard]] double tour_cost(const std::vector<std::size_t>& tour) const;
  [[nodiscard]] bool is_tour(const std::vector<std::size_t>& tour) const;
  /// Throws InputError unless the fields are as described.
  void validate() const;
};

struct GtspOptions {
  std::uint64_t seed = 1;
  /// 0 uses every core. The tour does not depend on it.
  unsigned threads = 0;
  /// The work that a heuristic may do, as a multiple of what meets the best known tours of GTSPLIB.
  double effort = 1.0;
  /// Asks a heuristic for the best tour so far.
  std::stop_token stop{};
};

/// Returns the nodes of a closed tour, in order. May be called from several threads at once.
template <class Solver>
concept GtspSolver = std::copy_constructible<Solver> &&
    requires(const Solver& solver, const GtspProblem& problem, const GtspOptions& options) {
  { solver.solve(problem, options) } -> std::same_as<std::vector<std::size_t>>;
};

/// A memetic algorithm after Gutin and Karapetyan (2010): ordered crossover, mutation, local
/// search, and dynamic programming for the node of each cluster.
struct MemeticGtspSolver {
  [[nodiscard]] static std::vector<std::size_t> solve(const GtspProblem& problem,
                                                      const GtspOptions& options = {});
};

/// The optimum, by dynamic programming over sets of clusters.
/// Throws NoPlanError where that would take over about half a minute or 512 MB.
struct ExactGtspSolver {
  [[nodiscard]] static std::vector<std::size_t> solve(const GtspProblem& problem,
                                                      const GtspOptions& options = {});
};

}  // namespace boustro
