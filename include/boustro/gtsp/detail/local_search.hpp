#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <concepts>
#include <span>
#include <stop_token>
#include <vector>

#include "boustro/support/detail/random.hpp"

namespace boustro::detail {

/// A GTSP as the local search sees it. `bound` is a quick lower bound of `cost`, which may be dear.
/// `near_after(node)` lists the clusters that are cheapest to go on to, `near_before` to come from.
template <class Instance>
concept TourInstance = requires(const Instance& instance, int node, int cluster) {
  { instance.cluster_of(node) } -> std::same_as<int>;
  { instance.nodes_of(cluster).size() } -> std::same_as<std::size_t>;
  { instance.is_reversible() } -> std::same_as<bool>;
  { instance.reverse_of(node) } -> std::same_as<int>;
  { instance.cost(node, node) } -> std::same_as<double>;
  { instance.bound(node, node) } -> std::same_as<double>;
  { instance.near_after(node) } -> std::same_as<std::span<const int>>;
  { instance.near_before(node) } -> std::same_as<std::span<const int>>;
};

/// Improves a closed tour by 2-opt, 3-opt and relocation, looking only where it has been woken.
template <TourInstance Instance>
class LocalSearch {
 public:
  LocalSearch(const Instance& instance, std::vector<int> tour)
      : instance_(instance),
        size_(static_cast<int>(tour.size())),
        place_(tour.size()),
        is_awake_(tour.size()) {
    reset(std::move(tour));
  }

  void reset(std::vector<int> tour) {
    tour_ = std::move(tour);
    for (int place = 0; place < size_; ++place) put(place, at(place));
    cost_ = recomputed_cost();
  }

  void wake(int node) {
    const int cluster = instance_.cluster_of(node);
    if (is_awake_[index(cluster)] == 0) awake_.push_back(cluster);
    is_awake_[index(cluster)] = 1;
  }

  void wake_all() {
    for (const int node : tour_) wake(node);
  }

  /// Applies improving moves until no woken cluster has one.
  void descend() {
    while (!awake_.empty()) {
      const int cluster = awake_.back();
      awake_.pop_back();
      is_awake_[index(cluster)] = 0;
      const int place = place_[index(cluster)];
      if (size_ > 1 && (swap_stretches(place) || reverse_after(place) || reverse_before(place) ||
                        relocate(place))) {
        assert(std::abs(cost_ - recomputed_cost()) <= 1e-6 * (1 + std::abs(cost_)));
      }
    }
  }

  /// Swaps two random neighbouring stretches, each of at most `longest` nodes, whatever it costs.
  void kick(Random& random, int longest) {
    if (size_ < 3) return;
    const int place = static_cast<int>(random.below(tour_.size()));
    const int first = 1 + static_cast<int>(random.below(index(std::min(longest, size_ - 2))));
    const int second =
        1 + static_cast<int>(random.below(index(std::min(longest, size_ - 1 - first))));
    apply<2>(place, {{{first + 1, first + second}, {1, first}}}, true);
  }

  /// Kicks and descends `rounds` times, keeping each result that is no worse.
  void iterate(Random& random, std::size_t rounds, int longest, const std::stop_token& stop = {}) {
    for (std::size_t round = 0; round < rounds && !stop.stop_requested(); ++round) {
      const double cost_before = cost_;
      saved_tour_ = tour_;
      saved_place_ = place_;
      kick(random, longest);
      descend();
      if (cost_ > cost_before + kLeastGain) {
        tour_.swap(saved_tour_);
        place_.swap(saved_place_);
        cost_ = cost_before;
      }
    }
  }

  [[nodiscard]] const std::vector<int>& tour() const { return tour_; }
  [[nodiscard]] double cost() const { return cost_; }

 private:
  static constexpr double kLeastGain = 1e-6;

  /// The nodes from `first` to `last` steps after some place.
  struct Stretch {
    int first;
    int last;
    bool reversed = false;
  };

  static std::size_t index(int value) { return static_cast<std::size_t>(value); }
  [[nodiscard]] int wrapped(int place) const {
    if (place < 0) return place + size_;
    return place < size_ ? place : place - size_;
  }
  [[nodiscard]] int at(int place) const { return tour_[index(wrapped(place))]; }
  /// From 1 to the size of the tour, which means `place` itself.
  [[nodiscard]] int steps_to(int cluster, int place) const {
    const int steps = place_[index(cluster)] - place;
    return steps > 0 ? steps : steps + size_;
  }
  [[nodiscard]] double arc_after(int place) const {
    return instance_.cost(at(place), at(wrapped(place) + 1));
  }
  void put(int place, int node) {
    tour_[index(wrapped(place))] = node;
    place_[index(instance_.cluster_of(node))] = wrapped(place);
  }
  [[nodiscard]] double recomputed_cost() const {
    double total = 0;
    for (int place = 0; place < size_ && size_ > 1; ++place) total += arc_after(place);
    return total;
  }
  [[nodiscard]] bool is_cheaper(int from, int to, double than) const {
    return instance_.bound(from, to) < than && instance_.cost(from, to) < than;
  }

  /// Rewrites what follows `place` as these stretches, which together make up steps 1 to some n.
  /// Every move but the choice of a node is of this form. Does nothing unless it gains or must.
  template <std::size_t Count>
  bool apply(int place, const std::array<Stretch, Count>& stretches, bool must = false) {
    std::array<int, 2 * Count + 2> ends{at(place)};
    double removed = arc_after(place);
    int span = 0;
    for (std::size_t i = 0; i < Count; ++i) {
      const auto [first, last, reversed] = stretches[i];
      ends[2 * i + 1] = reversed ? instance_.reverse_of(at(place + last)) : at(place + first);
      ends[2 * i + 2] = reversed ? instance_.reverse_of(at(place + first)) : at(place + last);
      removed += arc_after(place + last);
      span = std::max(span, last);
    }
    ends.back() = at(place + span + 1);
    double added = 0;
    for (std::size_t i = 0; i <= Count; ++i) added += instance_.bound(ends[2 * i], ends[2 * i + 1]);
    if (!must && added > removed - kLeastGain) return false;
    added = 0;
    for (std::size_t i = 0; i <= Count; ++i) added += instance_.cost(ends[2 * i], ends[2 * i + 1]);
    if (!must && added > removed - kLeastGain) return false;

    scratch_.clear();
    for (const auto [first, last, reversed] : stretches) {
      for (int step = 0; step <= last - first; ++step) {
        scratch_.push_back(reversed ? instance_.reverse_of(at(place + last - step))
                                    : at(place + first + step));
      }
    }
    for (int step = 0; step < span; ++step) put(place + 1 + step, scratch_[index(step)]);
    for (const int node : ends) wake(node);
    cost_ += added - removed;
    return true;
  }

  /// 3-opt whose first new arc leads from `place` to a later node as it stands.
  bool swap_stretches(int place) {
    const double old_cost = arc_after(place);
    for (const int cluster : instance_.near_after(at(place))) {
      const int j = steps_to(cluster, place);
      if (j < 2 || j == size_ || !is_cheaper(at(place), at(place + j), old_cost)) continue;
      // The second new arc must not use up what the first has gained.
      const int loose = at(place + j - 1);
      const double gain =
          old_cost - instance_.cost(at(place), at(place + j)) + arc_after(place + j - 1);
      for (const int other : instance_.near_after(loose)) {
        const int k = steps_to(other, place);
        if (k > j && instance_.bound(loose, at(place + k)) < gain &&
            apply<2>(place, {{{j, k - 1}, {1, j - 1}}}))
          return true;
        if (instance_.is_reversible() && k >= j && k < size_ &&
            instance_.bound(loose, instance_.reverse_of(at(place + k))) < gain &&
            apply<2>(place, {{{j, k}, {1, j - 1, true}}})) {
          return true;
        }
      }
    }
    return false;
  }

  /// 2-opt and 3-opt whose first new arc leads from `place` to a later node reversed.
  bool reverse_after(int place) {
    if (!instance_.is_reversible()) return false;
    const double old_cost = arc_after(place);
    for (const int cluster : instance_.near_after(at(place))) {
      const int j = steps_to(cluster, place);
      if (j == size_ || !is_cheaper(at(place), instance_.reverse_of(at(place + j)), old_cost)) {
        continue;
      }
      if (apply<1>(place, {{{1, j, true}}})) return true;
      const int loose = at(place + j + 1);
      const double gain = old_cost -
                          instance_.cost(at(place), instance_.reverse_of(at(place + j))) +
                          arc_after(place + j);
      for (const int other : instance_.near_before(loose)) {
        const int k = steps_to(other, place);
        if (k < j && instance_.bound(at(place + k), loose) < gain &&
            apply<2>(place, {{{k + 1, j, true}, {1, k}}}))
          return true;
      }
    }
    return false;
  }

  /// 2-opt whose first new arc leads from an earlier node reversed to `place`.
  bool reverse_before(int place) {
    if (!instance_.is_reversible()) return false;
    const double old_cost = arc_after(place - 1);
    return std::ranges::any_of(instance_.near_before(at(place)), [&](int cluster) {
      const int j = steps_to(cluster, place);
      return j < size_ && is_cheaper(instance_.reverse_of(at(place + j)), at(place), old_cost) &&
             apply<1>(wrapped(place + j - 1), {{{1, size_ - j, true}}});
    });
  }

  /// Replaces the node at `place` by another of its cluster, if that gains.
  bool replace(int place, int node, double old_cost) {
    const int before = at(place - 1);
    const int after = at(place + 1);
    if (instance_.bound(before, node) + instance_.bound(node, after) > old_cost - kLeastGain)
      return false;
    const double change = instance_.cost(before, node) + instance_.cost(node, after) - old_cost;
    if (change > -kLeastGain) return false;
    put(place, node);
    for (const int touched : {before, after, node}) wake(touched);
    cost_ += change;
    return true;
  }

  /// Replaces the node at `place` by one of its cluster before the place `gap`, if that gains.
  /// Precondition: the gap is not next to it.
  bool move_to_gap(int place, int node, int gap, double old_cost) {
    const int before = at(place - 1);
    const int after = at(place + 1);
    const int from = at(gap - 1);
    const int to = at(gap);
    const double change = instance_.cost(from, node) + instance_.cost(node, to) +
                          instance_.cost(before, after) - (old_cost + instance_.cost(from, to));
    if (change > -kLeastGain) return false;
    const int steps = wrapped(gap - place);
    for (int step = 0; step + 1 < steps; ++step) put(place + step, at(place + step + 1));
    put(place + steps - 1, node);
    for (const int touched : {before, after, from, to, node}) wake(touched);
    cost_ += change;
    return true;
  }

  /// Takes a cluster out, and puts one of its nodes back in a better gap nearby.
  bool relocate(int place) {
    const int old_node = at(place);
    const double with = arc_after(place - 1) + arc_after(place);
    const double without = size_ > 2 ? instance_.bound(at(place - 1), at(place + 1)) : 0;
    const auto may_gain = [&](int from, int node, int to) {
      return from != old_node && to != old_node &&
             instance_.bound(from, node) + instance_.bound(node, to) + without <=
                 with + instance_.cost(from, to) - kLeastGain;
    };
    for (const int node : instance_.nodes_of(instance_.cluster_of(old_node))) {
      if (node != old_node && replace(place, node, with)) return true;
      for (const int cluster : instance_.near_after(node)) {
        const int gap = place_[index(cluster)];
        if (may_gain(at(gap - 1), node, tour_[index(gap)]) && move_to_gap(place, node, gap, with))
          return true;
      }
      for (const int cluster : instance_.near_before(node)) {
        const int last = place_[index(cluster)];
        if (may_gain(tour_[index(last)], node, at(last + 1)) &&
            move_to_gap(place, node, wrapped(last + 1), with))
          return true;
      }
    }
    return false;
  }

  const Instance& instance_;
  int size_;
  double cost_ = 0;
  std::vector<int> tour_;
  std::vector<int> place_;  // Of each cluster in the tour.
  std::vector<char> is_awake_;
  std::vector<int> awake_;
  std::vector<int> scratch_;
  std::vector<int> saved_tour_;
  std::vector<int> saved_place_;
};

}  // namespace boustro::detail
