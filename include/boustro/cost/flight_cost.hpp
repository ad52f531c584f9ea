#pragma once

#include <algorithm>

#include "boustro/cost/leg_cost.hpp"
#include "boustro/geometry/detail/vector.hpp"

namespace boustro {

/// A cost that may depend on where a leg lies and which way it is flown. The search prices with
/// this.
///
/// - `leg_cost(from, to)` is of that leg, from rest to rest. It is finite and above zero.
/// - `leg_cost(length_m)` is of a typical leg, for estimates. It keeps the laws of LegCost.
/// - `is_symmetric()` is whether every leg costs the same both ways. The search is then quicker.
///
/// If the course matters, it may also have `cost_along(course, length_m)`: of a typical leg along
/// that unit vector, as the mean of the two ways. Lanes are then laid in the cheapest direction.
///
/// Whatever takes one takes a plain LegCost too, which then costs the same everywhere.
template <class Costs>
concept FlightCost = LegCost<Costs> && requires(const Costs& costs, Point point) {
  { costs.leg_cost(point, point) } -> std::convertible_to<double>;
  { costs.is_symmetric() } -> std::convertible_to<bool>;
};

namespace detail {

template <class Costs>
concept KnowsCourses = requires(const Costs& costs, Point course, double length_m) {
  { costs.cost_along(course, length_m) } -> std::convertible_to<double>;
};

template <LegCost Costs>
double cost_along(const Costs& costs, Point course, double length_m) {
  if constexpr (KnowsCourses<Costs>) return costs.cost_along(course, length_m);
  return costs.leg_cost(length_m);
}

/// The same for a leg, wherever it lies.
template <LegCost Costs>
double cost_along(const Costs& costs, const Segment& leg) {
  const double length_m = distance(leg.from, leg.to);
  return cost_along(costs, (leg.to - leg.from) * (1 / std::max(length_m, kNoiseM)), length_m);
}

template <FlightCost Costs>
double path_cost(const Costs& costs, const Path& path) {
  double total = 0;
  for (std::size_t i = 1; i < path.size(); ++i) total += costs.leg_cost(path[i - 1], path[i]);
  return total;
}

}  // namespace detail
}  // namespace boustro
