#pragma once

#include <cmath>
#include <variant>

#include "boustro/geometry/point.hpp"

namespace boustro {

/// Seconds from rest to rest, with constant acceleration up to a top speed.
struct RampCostModel {
  double speed_m_s = 3.0;
  double acceleration_m_s2 = 1.0;

  [[nodiscard]] double leg_cost(double length_m) const {
    if (length_m * acceleration_m_s2 < speed_m_s * speed_m_s) {
      return 2 * std::sqrt(length_m / acceleration_m_s2);
    }
    return length_m / speed_m_s + speed_m_s / acceleration_m_s2;
  }
};

/// Metres.
struct DistanceCostModel {
  [[nodiscard]] static double leg_cost(double length_m) { return length_m; }
};

/// One for each waypoint. Length breaks ties: a kilometre weighs as much as a waypoint.
struct WaypointCostModel {
  [[nodiscard]] static double leg_cost(double length_m) {
    return length_m > 1e-6 ? 1 + length_m / 1000 : 0;
  }
};

/// Any of the above. Each grows with length, and none gains by a stop on the way.
class CostModel {
 public:
  CostModel() = default;
  CostModel(RampCostModel model) : model_(model) {}
  CostModel(DistanceCostModel model) : model_(model) {}
  CostModel(WaypointCostModel model) : model_(model) {}

  [[nodiscard]] double leg_cost(double length_m) const {
    return std::visit([length_m](const auto& model) { return model.leg_cost(length_m); }, model_);
  }
  [[nodiscard]] double leg_cost(Point from, Point to) const { return leg_cost(distance(from, to)); }
  [[nodiscard]] double path_cost(const Path& path) const {
    double cost = 0;
    for (std::size_t i = 1; i < path.size(); ++i) cost += leg_cost(path[i - 1], path[i]);
    return cost;
  }

 private:
  std::variant<RampCostModel, DistanceCostModel, WaypointCostModel> model_;
};

}  // namespace boustro
