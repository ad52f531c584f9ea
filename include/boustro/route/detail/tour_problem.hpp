#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <vector>

#include "boustro/geometry/detail/vector.hpp"
#include "boustro/gtsp/gtsp_problem.hpp"
#include "boustro/support/error.hpp"
#include "boustro/sweep/sweep_pattern_generator.hpp"

namespace boustro::detail {

/// The ways of one task, with their costs.
using Cluster = std::vector<SweepPattern>;

struct Endpoints {
  Point start;
  /// Nothing if the route may end anywhere.
  std::optional<Point> goal;
};

struct Visit {
  std::size_t task;
  std::size_t way;
};

inline void check_tour(const GtspProblem& problem, const std::vector<std::size_t>& tour) {
  if (!problem.is_tour(tour))
    throw NoPlanError("the solver did not return one node of each cluster; check the solver");
}

/// The E-GTSP over clusters of patterns. Start and goal make up one more cluster, which is left at
/// the start and entered at the goal, so that a closed tour is a route from one to the other.
class TourProblem {
 public:
  /// It `is_reversible` if patterns 2i and 2i + 1 are each other flown backwards, at one cost.
  template <LegCost Model>
  TourProblem(const BasicVisibilityGraph<PlainKernel, Model>& graph,
              const std::vector<Cluster>& clusters, const Endpoints& endpoints, bool is_reversible,
              unsigned threads)
      : depot_(clusters.size()), is_reversible_(is_reversible) {
    // Patterns share their ends, up to rounding, which makes the matrix several times smaller.
    std::vector<Point> places;
    std::map<Point, std::size_t> known;
    const auto place = [&](Point point) {
      const Point key{std::round(point.x / kNoiseM), std::round(point.y / kNoiseM)};
      const auto [entry, is_new] = known.emplace(key, places.size());
      if (is_new) places.push_back(point);
      return entry->second;
    };
    for (std::size_t cluster = 0; cluster < clusters.size(); ++cluster) {
      // What a cluster costs in any case is left out, or a small one would seem near to all others.
      double least = kInfinity;
      for (const SweepPattern& pattern : clusters[cluster]) least = std::min(least, pattern.cost);
      for (std::size_t index = 0; index < clusters[cluster].size(); ++index) {
        const SweepPattern& pattern = clusters[cluster][index];
        nodes_.push_back({{cluster, index},
                          place(pattern.entry()),
                          place(pattern.exit()),
                          static_cast<float>(pattern.cost - least)});
      }
    }
    const std::size_t start = place(endpoints.start);
    // An open route's goal is a place of its own, which costs nothing to reach.
    const std::size_t goal = endpoints.goal ? place(*endpoints.goal) : places.size();
    if (!endpoints.goal) places.push_back(endpoints.start);
    nodes_.push_back({{depot_, 0}, goal, start, 0});
    if (is_reversible_) nodes_.push_back({{depot_, 1}, start, goal, 0});

    place_count_ = places.size();
    transits_ = graph.cost_matrix(places, threads);
    if (!std::ranges::all_of(transits_, [](float cost) { return std::isfinite(cost); })) {
      throw NoPlanError(
          "a cell or lane cannot be reached through free space; check the decomposer or the "
          "coverer");
    }
    for (std::size_t other = 0; other < place_count_ && !endpoints.goal; ++other) {
      transits_[goal * place_count_ + other] = transits_[other * place_count_ + goal] = 0;
    }
  }

  /// The paper's pruning: drops a pattern if it is cheaper to go to another of its cluster, fly
  /// that and come back. Costs per stop can break the triangle inequality, so each such verdict is
  /// confirmed against every neighbour, and the optimum never changes.
  void prune() {
    std::vector<Node> kept;
    const std::size_t step = is_reversible_ ? 2 : 1;  // Twins stand or fall together.
    for (std::size_t i = 0; i < nodes_.size(); i += step) {
      const auto cluster_of = [](const Node& node) { return node.visit.task; };
      if (std::none_of(std::ranges::lower_bound(nodes_, cluster_of(nodes_[i]), {}, cluster_of),
                       std::ranges::upper_bound(nodes_, cluster_of(nodes_[i]), {}, cluster_of),
                       [&](const Node& rival) { return dominates(rival, nodes_[i]); })) {
        for (std::size_t twin = 0; twin < step; ++twin) kept.push_back(nodes_[i + twin]);
      }
    }
    nodes_ = std::move(kept);
  }

  [[nodiscard]] GtspProblem gtsp() const {
    GtspProblem problem;
    problem.costs.reserve(nodes_.size() * nodes_.size());
    for (const Node& from : nodes_) {
      if (is_reversible_) problem.reverse_of.push_back(problem.node_count() ^ 1U);
      problem.cluster_of.push_back(from.visit.task);
      // Half of each pattern's cost goes on either arc, so that twins mirror each other exactly.
      for (const Node& to : nodes_) {
        problem.costs.push_back((from.cost + to.cost) / 2 + transit(from.exit, to.entry));
      }
    }
    return problem;
  }

  /// The visits of a tour of gtsp(), from the start on. Throws Error if it is no tour.
  [[nodiscard]] std::vector<Visit> visits(std::vector<std::size_t> tour) const {
    GtspProblem clusters_only;
    for (const Node& node : nodes_) clusters_only.cluster_of.push_back(node.visit.task);
    check_tour(clusters_only, tour);
    const auto cluster_of = [&](std::size_t node) { return nodes_[node].visit.task; };
    std::rotate(tour.begin(), std::ranges::find(tour, depot_, cluster_of), tour.end());
    if (nodes_[tour[0]].visit.way == 1) {
      std::reverse(tour.begin() + 1, tour.end());
      for (std::size_t& node : tour) node ^= 1U;
    }
    std::vector<Visit> visits;
    for (std::size_t i = 1; i < tour.size(); ++i) visits.push_back(nodes_[tour[i]].visit);
    return visits;
  }

 private:
  struct Node {
    Visit visit;
    std::size_t entry;  // Indices of places.
    std::size_t exit;
    float cost;  // Above that of the cheapest in its cluster.
  };

  [[nodiscard]] float transit(std::size_t from, std::size_t to) const {
    return transits_[from * place_count_ + to];
  }
  [[nodiscard]] bool dominates(const Node& better, const Node& worse) const {
    constexpr float kMargin = 1e-3F;
    const float saving = worse.cost - better.cost - kMargin;
    if (transit(worse.entry, better.entry) + transit(better.exit, worse.exit) >= saving)
      return false;
    float dearer_in = 0;
    float dearer_out = 0;
    for (std::size_t place = 0; place < place_count_; ++place) {
      dearer_in = std::max(dearer_in, transit(place, better.entry) - transit(place, worse.entry));
      dearer_out = std::max(dearer_out, transit(better.exit, place) - transit(worse.exit, place));
    }
    return dearer_in + dearer_out < saving;
  }

  std::vector<Node> nodes_;
  std::size_t depot_;  // The cluster of start and goal.
  bool is_reversible_;
  std::size_t place_count_ = 0;
  std::vector<float> transits_;
};

}  // namespace boustro::detail
