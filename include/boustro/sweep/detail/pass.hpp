#pragma once

#include <optional>

#include "boustro/sweep/detail/grid.hpp"

namespace boustro::detail {

/// Once over the whole target. A crosshatch makes two.
struct Pass {
  /// Between lanes, or for tie lines the width of their swath.
  double spacing_m = 0;
  /// A unit vector, unless the direction of the lanes is the planner's to choose.
  std::optional<Point> direction{};
  /// Whether it adds a lap along every edge of free space.
  bool has_laps = false;
  /// Set if its lanes keep to these lines.
  std::optional<Grid> grid{};
};

}  // namespace boustro::detail
