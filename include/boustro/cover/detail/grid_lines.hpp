#pragma once

#include "boustro/cover/coverer.hpp"
#include "boustro/refine/detail/ground.hpp"
#include "boustro/sweep/detail/grid.hpp"

namespace boustro::detail {

/// The Coverer of a grid, where every leg counts. Its tasks are blocks of lines with their turns,
/// and passes along the walls. Each is one path, and together they are complete.
struct GridLines {
  Grid grid;
  /// What is left to cover of the request's target. It must outlive this.
  const Ground* ground;
  double shortest_leg_m;
  /// Smaller gaps beside the lines are left open.
  double min_gap_m2;

  [[nodiscard]] std::vector<Draft> cover(const CoverRequest& request) const;
};

}  // namespace boustro::detail
