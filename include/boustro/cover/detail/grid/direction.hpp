#pragma once

#include <functional>

#include "boustro/cost/cost_model.hpp"
#include "boustro/geometry/polygon.hpp"

namespace boustro::detail {

/// What a grid's direction is chosen by.
struct GridTerms {
  double spacing_m;
  /// What a lane needs before and after its ground.
  double lead_m;
  CostModel cost;
  /// Whether the sensor works on that course.
  std::function<bool(Point)> allows;
};

/// That in which a grid is likely to cost least. It goes by the outlines alone, so that a replan
/// round a new obstacle keeps it.
Point cheapest_direction(const Region& target, const GridTerms& terms);

}  // namespace boustro::detail
