#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <vector>

#include "boustro/cost/cost_model.hpp"
#include "boustro/geometry/polygon.hpp"

namespace boustro {

/// Ground that is swept in one go, back and forth.
struct Cell {
  /// Anticlockwise.
  Ring outline{};
  /// A unit vector. Every line along it meets the cell in one stretch at most.
  Point sweep_direction{1, 0};
};

/// One way to divide the target. The solver orders its cells and lanes, each on its own.
struct Decomposition {
  std::vector<Cell> cells{};
  std::vector<Segment> lanes{};
};

struct DecompositionRequest {
  /// The ground to cover.
  Region target{};
  /// Connected, and holds the target. Cells and lanes must stay in it.
  Polygon free_space{};
  /// Metres.
  double sweep_distance = 0;
  CostModel cost{};
  /// A unit vector, if the user has fixed the direction of the lanes.
  std::optional<Point> direction{};
  /// How many decompositions the planner has the time to try.
  std::size_t alternatives = 1;
  /// 0 uses every core.
  unsigned threads = 0;
};

/// Returns one decomposition or more, the most promising first. Refinement closes what gaps they
/// leave. A planner prefers `decompose_in<Kernel>(request)`, where a decomposer has that.
template <class Decomp>
concept Decomposer = std::copy_constructible<Decomp> &&
    requires(const Decomp& decomposer, const DecompositionRequest& request) {
  { decomposer.decompose(request) } -> std::same_as<std::vector<Decomposition>>;
};

}  // namespace boustro
