#pragma once

#include <optional>

#include "boustro/geometry/point.hpp"

namespace boustro::detail {

/// Once over the whole target. A crosshatch makes two.
struct Pass {
  /// Between lanes.
  double spacing_m = 0;
  /// A unit vector, unless the direction of the lanes is the planner's to choose.
  std::optional<Point> direction{};
  /// Whether it adds a lap along every edge of free space.
  bool has_laps = false;
};

}  // namespace boustro::detail
