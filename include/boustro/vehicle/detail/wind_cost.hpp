#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>

#include "boustro/cost/leg_cost.hpp"
#include "boustro/vehicle/vehicle.hpp"

namespace boustro::detail {

/// What a second of a leg's time in still air costs, by the leg's length and its angle to the wind.
/// A turn into the next lane costs about 1.
///
/// It is the mean of the two ways: what a route flies against the wind it also flies with it, and
/// the search has its best moves only for a cost that is the same both ways.
class WindTable {
 public:
  WindTable(const Vehicle& vehicle, double spacing_m);

  /// `course` is a unit vector.
  [[nodiscard]] double factor(Point course, double length_m) const {
    const double along = dot(course, downwind_);
    const double row = along * along * kSteps;
    const double column = length_m / (length_m + middling_m_) * kSteps;
    const std::size_t i = std::min(static_cast<std::size_t>(row), kSteps - 1);
    const std::size_t j = std::min(static_cast<std::size_t>(column), kSteps - 1);
    const auto in_row = [&](const Row& own) {
      return own[j] + (own[j + 1] - own[j]) * (column - static_cast<double>(j));
    };
    const double low = in_row(factors_[i]);
    return low + (in_row(factors_[i + 1]) - low) * (row - static_cast<double>(i));
  }

 private:
  static constexpr std::size_t kSteps = 8;
  using Row = std::array<double, kSteps + 1>;

  Point downwind_;
  /// The length of the middle column: a leg that just reaches the cruising speed.
  double middling_m_;
  /// By the square of the cosine, and by length / (length + middling).
  std::array<Row, kSteps + 1> factors_{};
};

/// A cost in seconds, weighed by a WindTable.
template <LegCost Seconds>
struct WindCost {
  Seconds seconds;
  WindTable table;

  [[nodiscard]] double leg_cost(double length_m) const { return seconds.leg_cost(length_m); }
  [[nodiscard]] double cost_along(Point course, double length_m) const {
    return seconds.leg_cost(length_m) * table.factor(course, length_m);
  }
  [[nodiscard]] double leg_cost(Point from, Point to) const {
    const double length_m = distance(from, to);
    return cost_along((to - from) * (1 / length_m), length_m);
  }
  [[nodiscard]] static bool is_symmetric() { return true; }
};

}  // namespace boustro::detail
