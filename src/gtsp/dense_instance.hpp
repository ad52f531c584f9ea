#pragma once

#include <span>
#include <vector>

#include "boustro/gtsp/gtsp_solver.hpp"

namespace boustro::detail {

/// A GtspProblem with neighbour lists: a TourInstance. The problem must outlive it.
class DenseInstance {
 public:
  explicit DenseInstance(const GtspProblem& problem);

  [[nodiscard]] std::size_t cluster_count() const { return clusters_.size(); }
  [[nodiscard]] int cluster_of(int node) const {
    return static_cast<int>(problem_.cluster_of[index(node)]);
  }
  [[nodiscard]] std::span<const int> nodes_of(int cluster) const {
    return clusters_[index(cluster)];
  }
  [[nodiscard]] bool is_reversible() const { return !reverse_of_.empty(); }
  [[nodiscard]] int reverse_of(int node) const { return reverse_of_[index(node)]; }
  [[nodiscard]] double cost(int from, int to) const {
    return problem_.cost(index(from), index(to));
  }
  [[nodiscard]] double bound(int from, int to) const { return cost(from, to); }
  [[nodiscard]] std::span<const int> near_after(int node) const { return after_[index(node)]; }
  [[nodiscard]] std::span<const int> near_before(int node) const { return before_[index(node)]; }

  /// The cheapest tour that visits the clusters in the same order, by dynamic programming.
  [[nodiscard]] std::vector<int> with_best_nodes(const std::vector<int>& tour) const;

 private:
  static std::size_t index(int value) { return static_cast<std::size_t>(value); }
  [[nodiscard]] std::vector<int> nearest_clusters(int node, bool leaving) const;

  const GtspProblem& problem_;
  std::vector<std::vector<int>> clusters_;
  std::vector<int> reverse_of_;
  std::vector<std::vector<int>> after_;
  std::vector<std::vector<int>> before_;
};

}  // namespace boustro::detail
