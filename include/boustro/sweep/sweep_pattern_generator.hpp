#pragma once

#include <vector>

#include "boustro/decompose/decomposer.hpp"
#include "boustro/visibility/visibility_graph.hpp"

namespace boustro {

/// One way to cover a cell.
struct SweepPattern {
  /// In the order and the direction flown. Shortest paths join them.
  std::vector<Segment> lanes{};
  /// Of the lanes and the turns.
  double cost = 0;

  [[nodiscard]] Point entry() const { return lanes.front().from; }
  [[nodiscard]] Point exit() const { return lanes.back().to; }
};

/// The paper's back-and-forth patterns. The first lane lies on the cell's boundary and the last
/// passes through its far extreme.
class SweepPatternGenerator {
 public:
  /// The graph is that of the free space which holds the cells.
  SweepPatternGenerator(VisibilityGraph graph, double sweep_distance_m);

  /// Four patterns for each edge direction along which the cell can be swept.
  /// Here and below, patterns 2i and 2i + 1 are each other flown backwards.
  [[nodiscard]] std::vector<SweepPattern> all_directions(const Cell& cell) const;

  /// Precondition: the cell can be swept along the unit vector `direction`.
  [[nodiscard]] std::vector<SweepPattern> along(const Cell& cell, Point direction) const;

  /// The baseline: a single pattern, across the cell's least altitude.
  [[nodiscard]] SweepPattern one_direction(const Cell& cell) const;

 private:
  VisibilityGraph graph_;
  double sweep_distance_m_;
};

}  // namespace boustro
