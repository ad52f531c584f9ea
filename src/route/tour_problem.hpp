#pragma once

#include <optional>
#include <vector>

#include "boustro/gtsp/gtsp_solver.hpp"
#include "boustro/sweep/sweep_pattern_generator.hpp"

namespace boustro::detail {

/// The ways to do one job: a cell, a lane or a lap. If there are several, patterns 2i and 2i + 1
/// are each other flown backwards.
using Cluster = std::vector<SweepPattern>;

struct Endpoints {
  Point start;
  /// Nothing if the route may end anywhere.
  std::optional<Point> goal;
};

struct Visit {
  std::size_t cluster;
  std::size_t pattern;
};

/// The E-GTSP over clusters of patterns. Start and goal make up one more cluster, which is left at
/// the start and entered at the goal, so that a closed tour is a route from one to the other.
class TourProblem {
 public:
  TourProblem(const VisibilityGraph& graph, const std::vector<Cluster>& clusters,
              const Endpoints& endpoints, unsigned threads);

  /// The paper's pruning: drops a pattern if it is cheaper to go to another of its cluster, fly
  /// that and come back. Costs per stop can break the triangle inequality, so each such verdict is
  /// confirmed against every neighbour, and the optimum never changes.
  void prune();

  [[nodiscard]] GtspProblem gtsp() const;
  /// The visits of a tour of gtsp(), from the start on. Throws Error if it is no tour.
  [[nodiscard]] std::vector<Visit> visits(std::vector<std::size_t> tour) const;

 private:
  struct Node {
    Visit visit;
    std::size_t entry;  // Indices of places.
    std::size_t exit;
    float cost;
  };

  [[nodiscard]] float transit(std::size_t from, std::size_t to) const {
    return transits_[from * place_count_ + to];
  }
  [[nodiscard]] bool dominates(const Node& better, const Node& worse) const;

  std::vector<Node> nodes_;
  std::size_t depot_;  // The cluster of start and goal.
  bool is_reversible_;
  std::size_t place_count_ = 0;
  std::vector<float> transits_;
};

}  // namespace boustro::detail
