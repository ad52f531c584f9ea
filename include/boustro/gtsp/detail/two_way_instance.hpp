#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <limits>
#include <span>
#include <unordered_map>
#include <vector>

namespace boustro::detail {

/// A TourInstance of items that can be passed either way, whose costs are worked out on demand.
/// Item i has the ends 2i and 2i + 1, and a node is the end by which its item is entered.
class TwoWayInstance {
 public:
  /// Symmetric, between two ends.
  using EndCost = std::function<double(int, int)>;

  /// `near` lists, for each end, the items that are nearest to it.
  TwoWayInstance(std::vector<std::vector<int>> near, EndCost bound, EndCost cost)
      : near_(std::move(near)), bound_(std::move(bound)), cost_(std::move(cost)) {
    constexpr int kMostTabledEnds = 256;
    const int ends = static_cast<int>(near_.size());
    if (ends > kMostTabledEnds) return;
    table_.resize(near_.size() * near_.size());
    for (int a = 0; a < ends; ++a) {
      for (int b = a + 1; b < ends; ++b) table_[key(a, b)].value = static_cast<float>(bound_(a, b));
    }
  }

  [[nodiscard]] static int cluster_of(int node) { return node / 2; }
  [[nodiscard]] static std::array<int, 2> nodes_of(int item) { return {2 * item, 2 * item + 1}; }
  [[nodiscard]] static bool is_reversible() { return true; }
  [[nodiscard]] static int reverse_of(int node) { return node ^ 1; }
  [[nodiscard]] std::span<const int> near_after(int node) const { return near_before(node ^ 1); }
  [[nodiscard]] std::span<const int> near_before(int node) const {
    return near_[static_cast<std::size_t>(node)];
  }
  [[nodiscard]] double bound(int from, int to) const {
    return table_.empty() ? bound_(from ^ 1, to) : table_[key(from ^ 1, to)].value;
  }
  [[nodiscard]] double cost(int from, int to) const {
    Entry& entry = entry_of(from, to);
    if (!entry.is_exact) {
      entry = {static_cast<float>(cost_(std::min(from ^ 1, to), std::max(from ^ 1, to))), true};
    }
    return entry.value;
  }

  /// Precondition: its cost has been asked for, and stays above its bound.
  void add_to_cost(int from, int to, double more) {
    entry_of(from, to).value += static_cast<float>(more);
  }

  /// From node 0, always on to the nearest end that is left.
  [[nodiscard]] std::vector<int> greedy_tour() const {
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

  /// The same closed tour, turned and if need be reversed so that it begins with node 0.
  [[nodiscard]] static std::vector<int> from_node_zero(std::vector<int> tour) {
    if (std::ranges::find(tour, 0) == tour.end()) {
      std::ranges::reverse(tour);
      for (int& node : tour) node = reverse_of(node);
    }
    std::rotate(tour.begin(), std::ranges::find(tour, 0), tour.end());
    return tour;
  }

 private:
  struct Entry {
    float value = 0;
    bool is_exact = false;
  };

  [[nodiscard]] std::size_t key(int a, int b) const {
    return static_cast<std::size_t>(std::min(a, b)) * near_.size() +
           static_cast<std::size_t>(std::max(a, b));
  }

  [[nodiscard]] Entry& entry_of(int from, int to) const {
    return table_.empty() ? known_[key(from ^ 1, to)] : table_[key(from ^ 1, to)];
  }

  std::vector<std::vector<int>> near_;
  EndCost bound_;
  EndCost cost_;
  mutable std::vector<Entry> table_;  // For a few items: bounds, replaced by costs once known.
  mutable std::unordered_map<std::size_t, Entry> known_;  // For many.
};

}  // namespace boustro::detail
