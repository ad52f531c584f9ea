#include "gtsp/two_way_instance.hpp"

#include <algorithm>
#include <limits>

namespace boustro::detail {

TwoWayInstance::TwoWayInstance(std::vector<std::vector<int>> near, EndCost bound, EndCost cost)
    : near_(std::move(near)), bound_(std::move(bound)), cost_(std::move(cost)) {
  constexpr int kMostTabledEnds = 256;
  const int ends = static_cast<int>(near_.size());
  if (ends > kMostTabledEnds) return;
  table_.resize(near_.size() * near_.size());
  for (int a = 0; a < ends; ++a) {
    for (int b = a + 1; b < ends; ++b) table_[key(a, b)].value = static_cast<float>(bound_(a, b));
  }
}

std::vector<int> TwoWayInstance::greedy_tour() const {
  const std::size_t items = near_.size() / 2;
  std::vector<int> tour{0};
  std::vector<bool> is_visited(items);
  while (tour.size() < items) {
    const int last = tour.back();
    is_visited[static_cast<std::size_t>(cluster_of(last))] = true;
    int best = -1;
    double least = std::numeric_limits<double>::infinity();
    const auto consider = [&](int item, bool exactly) {
      if (is_visited[static_cast<std::size_t>(item)]) return;
      for (const int node : nodes_of(item)) {
        if (bound(last, node) >= least) continue;
        if (const double step = exactly ? cost(last, node) : bound(last, node); step < least) {
          least = step;
          best = node;
        }
      }
    };
    for (const int item : near_after(last)) consider(item, true);
    if (best < 0) {
      for (std::size_t item = 0; item < items; ++item) consider(static_cast<int>(item), false);
    }
    tour.push_back(best);
  }
  return tour;
}

std::vector<int> TwoWayInstance::from_node_zero(std::vector<int> tour) {
  if (std::ranges::find(tour, 0) == tour.end()) {
    std::ranges::reverse(tour);
    for (int& node : tour) node = reverse_of(node);
  }
  std::rotate(tour.begin(), std::ranges::find(tour, 0), tour.end());
  return tour;
}

}  // namespace boustro::detail
