#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <ranges>
#include <stop_token>
#include <vector>

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"

namespace boustro {

/// A problem as our solvers take it, with the meaning of GtspProblem, which is one. It needs no
/// matrix: `cost` may work each one out on demand, and may be called from several threads at once.
/// It may have a `reverse_of` too.
template <class Problem>
concept GtspCosts = requires(const Problem& problem, std::size_t node) {
  { problem.cluster_of.size() } -> std::convertible_to<std::size_t>;
  { problem.cluster_of[node] } -> std::convertible_to<std::size_t>;
  { problem.cost(node, node) } -> std::convertible_to<double>;
};

namespace detail {

using Tour = std::vector<std::size_t>;

template <GtspCosts Problem>
std::vector<Tour> clusters_of(const Problem& problem) {
  std::vector<Tour> nodes;
  for (std::size_t node = 0; node < problem.cluster_of.size(); ++node) {
    const auto cluster = static_cast<std::size_t>(problem.cluster_of[node]);
    nodes.resize(std::max(nodes.size(), cluster + 1));
    nodes[cluster].push_back(node);
  }
  return nodes;
}

template <GtspCosts Problem>
double cost_of_tour(const Problem& problem, const Tour& tour) {
  double total = 0;
  for (std::size_t i = 0; i < tour.size() && tour.size() > 1; ++i)
    total += static_cast<double>(problem.cost(tour[i], tour[(i + 1) % tour.size()]));
  return total;
}

/// Empty if it names none.
template <GtspCosts Problem>
Tour twins_of(const Problem& problem) {
  if constexpr (requires { problem.reverse_of; }) {
    return {problem.reverse_of.begin(), problem.reverse_of.end()};
  } else {
    return {};
  }
}

template <GtspCosts Problem>
void check_problem(const Problem& problem) {
  const std::size_t count = problem.cluster_of.size();
  if constexpr (requires { problem.check_matrix(); }) problem.check_matrix();
  const auto& cluster_of = problem.cluster_of;
  if (count == 0 || static_cast<std::size_t>(std::ranges::max(cluster_of)) >= count ||
      std::ranges::any_of(clusters_of(problem), &Tour::empty)) {
    throw InputError("a GTSP cluster has no node; number the clusters from 0 without gaps");
  }
  const Tour twin = twins_of(problem);
  bool is_mirrored = twin.empty() || (twin.size() == count && std::ranges::max(twin) < count);
  for (std::size_t a = 0; a < count && is_mirrored; ++a) {
    is_mirrored = twin.empty() || (twin[twin[a]] == a && cluster_of[twin[a]] == cluster_of[a]);
    for (std::size_t b = 0; b < count && is_mirrored; ++b) {
      const auto cost = problem.cost(a, b);
      if (!std::isfinite(cost))
        throw InputError("a GTSP cost is not finite; give a forbidden arc a large cost instead");
      is_mirrored =
          twin.empty() || cluster_of[a] == cluster_of[b] || cost == problem.cost(twin[b], twin[a]);
    }
  }
  if (!is_mirrored)
    throw InputError("a GTSP's reverse_of does not mirror its costs; correct it or leave it empty");
}

}  // namespace detail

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
  [[nodiscard]] std::vector<std::vector<std::size_t>> clusters() const {
    return detail::clusters_of(*this);
  }
  [[nodiscard]] double tour_cost(const std::vector<std::size_t>& tour) const {
    return detail::cost_of_tour(*this, tour);
  }
  [[nodiscard]] bool is_tour(const std::vector<std::size_t>& tour) const {
    std::vector<bool> visited(clusters().size());
    for (const std::size_t node : tour) {
      if (node >= node_count() || visited[cluster_of[node]]) return false;
      visited[cluster_of[node]] = true;
    }
    return tour.size() == visited.size();
  }
  /// Throws InputError unless the fields are as described.
  void validate() const { detail::check_problem(*this); }
  /// The same for the size of the matrix alone.
  void check_matrix() const {
    const std::size_t count = node_count();
    if (count == 0 || costs.size() != count * count) {
      throw InputError(detail::join("a GTSP needs one node or more and a square matrix; this has ",
                                    count, " nodes and ", costs.size(), " costs"));
    }
  }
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

}  // namespace boustro
