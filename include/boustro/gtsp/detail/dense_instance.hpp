#pragma once

#include <algorithm>
#include <limits>
#include <numeric>
#include <span>
#include <vector>

#include "boustro/geometry/detail/vector.hpp"
#include "boustro/gtsp/gtsp_problem.hpp"

namespace boustro::detail {

template <GtspCosts Problem>
bool is_symmetric(const Problem& problem) {
  for (std::size_t a = 0; a < problem.cluster_of.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      if (problem.cost(a, b) != problem.cost(b, a)) return false;
    }
  }
  return true;
}

/// A problem with neighbour lists: a TourInstance. The problem must outlive it.
template <GtspCosts Problem>
class DenseInstance {
 public:
  explicit DenseInstance(const Problem& problem) : problem_(problem) {
    for (const std::size_t twin : twins_of(problem)) reverse_of_.push_back(static_cast<int>(twin));
    for (const auto& nodes : clusters_of(problem))
      clusters_.emplace_back(nodes.begin(), nodes.end());
    if (reverse_of_.empty() && is_symmetric(problem)) {
      reverse_of_.resize(problem.cluster_of.size());
      std::iota(reverse_of_.begin(), reverse_of_.end(), 0);
    }
    for (int node = 0; index(node) < problem.cluster_of.size(); ++node) {
      after_.push_back(nearest_clusters(node, true));
      if (!is_reversible()) before_.push_back(nearest_clusters(node, false));
    }
  }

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
    return static_cast<double>(problem_.cost(index(from), index(to)));
  }
  [[nodiscard]] double bound(int from, int to) const { return cost(from, to); }
  [[nodiscard]] std::span<const int> near_after(int node) const { return after_[index(node)]; }
  [[nodiscard]] std::span<const int> near_before(int node) const {
    return is_reversible() ? near_after(reverse_of(node)) : before_[index(node)];
  }

  /// The cheapest tour that visits the clusters in the same order, by dynamic programming.
  [[nodiscard]] std::vector<int> with_best_nodes(const std::vector<int>& tour) const {
    // Each node of the first cluster takes a pass, so the smallest goes first.
    std::vector<int> order = tour;
    const auto choices = [&](int node) { return nodes_of(cluster_of(node)); };
    std::rotate(order.begin(),
                std::ranges::min_element(order, {}, [&](int node) { return choices(node).size(); }),
                order.end());

    std::vector<int> best = order;
    double best_cost = kInfinity;
    std::vector<double> so_far(problem_.cluster_of.size());
    for (const int first : choices(order[0])) {
      so_far[index(first)] = 0;
      std::span<const int> layer{&first, 1};
      const auto least_to = [&](int to) {
        double least = kInfinity;
        for (const int from : layer) least = std::min(least, so_far[index(from)] + cost(from, to));
        return least;
      };
      for (std::size_t i = 1; i < order.size(); ++i) {
        for (const int to : choices(order[i])) so_far[index(to)] = least_to(to);
        layer = choices(order[i]);
      }
      const double tour_cost = least_to(first);
      if (tour_cost >= best_cost) continue;
      best_cost = tour_cost;
      // Noting each choice on the way out would take a branch that is hard to predict.
      int next = best[0] = first;
      for (std::size_t i = order.size(); --i > 0;) {
        const auto cost_via = [&](int node) { return so_far[index(node)] + cost(node, next); };
        next = best[i] = *std::ranges::min_element(choices(order[i]), {}, cost_via);
      }
    }
    return best;
  }

 private:
  static constexpr std::size_t kNeighbours = 8;

  static std::size_t index(int value) { return static_cast<std::size_t>(value); }
  [[nodiscard]] std::vector<int> nearest_clusters(int node, bool leaving) const {
    std::vector<std::pair<double, std::size_t>> ranked;
    ranked.reserve(clusters_.size());
    const std::size_t own = index(cluster_of(node));
    // Ranked by offset, so that ties do not send every node to the same few clusters.
    for (std::size_t offset = 1; offset < clusters_.size(); ++offset) {
      double least = kInfinity;
      for (const int other : clusters_[(own + offset) % clusters_.size()]) {
        least = std::min(least, leaving ? cost(node, other) : cost(other, node));
      }
      ranked.emplace_back(least, offset);
    }
    const auto last = ranked.begin() + static_cast<int>(std::min(kNeighbours, ranked.size()));
    std::partial_sort(ranked.begin(), last, ranked.end());
    std::vector<int> nearest;
    for (auto entry = ranked.begin(); entry != last; ++entry) {
      nearest.push_back(static_cast<int>((own + entry->second) % clusters_.size()));
    }
    return nearest;
  }

  const Problem& problem_;
  std::vector<std::vector<int>> clusters_;
  std::vector<int> reverse_of_;
  std::vector<std::vector<int>> after_;
  std::vector<std::vector<int>> before_;
};

}  // namespace boustro::detail
