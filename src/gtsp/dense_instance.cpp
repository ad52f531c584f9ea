#include "gtsp/dense_instance.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace boustro::detail {
namespace {

constexpr std::size_t kNeighbours = 8;
constexpr double kUnreached = std::numeric_limits<double>::infinity();

bool is_symmetric(const GtspProblem& problem) {
  for (std::size_t a = 0; a < problem.node_count(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      if (problem.cost(a, b) != problem.cost(b, a)) return false;
    }
  }
  return true;
}

}  // namespace

DenseInstance::DenseInstance(const GtspProblem& problem)
    : problem_(problem), reverse_of_(problem.reverse_of.begin(), problem.reverse_of.end()) {
  for (const auto& nodes : problem.clusters()) clusters_.emplace_back(nodes.begin(), nodes.end());
  if (reverse_of_.empty() && is_symmetric(problem)) {
    reverse_of_.resize(problem.node_count());
    std::iota(reverse_of_.begin(), reverse_of_.end(), 0);
  }
  for (int node = 0; index(node) < problem.node_count(); ++node) {
    after_.push_back(nearest_clusters(node, true));
    before_.push_back(nearest_clusters(node, false));
  }
}

std::vector<int> DenseInstance::nearest_clusters(int node, bool leaving) const {
  std::vector<std::pair<double, std::size_t>> ranked;
  const std::size_t own = index(cluster_of(node));
  // Ranked by offset, so that ties do not send every node to the same few clusters.
  for (std::size_t offset = 1; offset < clusters_.size(); ++offset) {
    double least = kUnreached;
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

std::vector<int> DenseInstance::with_best_nodes(const std::vector<int>& tour) const {
  // Each node of the first cluster takes a pass, so the smallest goes first.
  std::vector<int> order = tour;
  const auto choices = [&](int node) { return nodes_of(cluster_of(node)); };
  std::rotate(order.begin(),
              std::ranges::min_element(order, {}, [&](int node) { return choices(node).size(); }),
              order.end());

  std::vector<int> best = order;
  double best_cost = kUnreached;
  std::vector<double> so_far(problem_.node_count());
  std::vector<int> parent(problem_.node_count());
  for (const int first : choices(order[0])) {
    so_far[index(first)] = 0;
    std::span<const int> layer{&first, 1};
    for (std::size_t i = 1; i <= order.size(); ++i) {
      const std::span<const int> next = i < order.size() ? choices(order[i]) : std::span{&first, 1};
      for (const int to : next) {
        double least = kUnreached;
        for (const int from : layer) {
          if (const double total = so_far[index(from)] + cost(from, to); total < least) {
            least = total;
            parent[index(to)] = from;
          }
        }
        so_far[index(to)] = least;
      }
      layer = next;
    }
    if (so_far[index(first)] >= best_cost) continue;
    best_cost = so_far[index(first)];
    int node = first;
    for (std::size_t i = order.size(); i-- > 0;) best[i] = node = parent[index(node)];
  }
  return best;
}

}  // namespace boustro::detail
