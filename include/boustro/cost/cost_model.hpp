#pragma once

#include <cmath>
#include <functional>
#include <memory>
#include <variant>

#include "boustro/cost/detail/checked_cost.hpp"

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

/// Any of the above, or any other LegCost, chosen at run time.
class CostModel {
 public:
  CostModel() = default;
  CostModel(RampCostModel model) : model_(model) {}
  CostModel(DistanceCostModel model) : model_(model) {}
  CostModel(WaypointCostModel model) : model_(model) {}
  /// Throws InputError if it breaks the laws.
  template <class Model>
  requires(!std::derived_from<Model, CostModel> && LegCost<Model>) CostModel(Model model)
      : model_(Other{std::make_shared<const std::function<double(double)>>(
            [checked = detail::CheckedCost<Model>{std::move(model)}](double length_m) {
              return checked.leg_cost(length_m);
            })}) {}

  [[nodiscard]] double leg_cost(double length_m) const {
    return std::visit([length_m](const auto& model) { return model.leg_cost(length_m); }, model_);
  }
  [[nodiscard]] double leg_cost(Point from, Point to) const { return leg_cost(distance(from, to)); }
  [[nodiscard]] double path_cost(const Path& path) const {
    return detail::sum_of_legs(*this, path);
  }

 private:
  struct Other {
    std::shared_ptr<const std::function<double(double)>> function;

    [[nodiscard]] double leg_cost(double length_m) const { return (*function)(length_m); }
  };

  std::variant<RampCostModel, DistanceCostModel, WaypointCostModel, Other> model_;
};

namespace detail {

/// The PathCost that stands for a model.
template <LegCost Model>
using PricingOf = std::conditional_t<std::same_as<Model, CostModel>, CostModel, CheckedCost<Model>>;

/// The other way round.
inline const CostModel& model_of(const CostModel& pricing) { return pricing; }
template <LegCost Model>
const Model& model_of(const CheckedCost<Model>& pricing) {
  return pricing.model();
}

template <PathCost Pricing>
using ModelOf = std::remove_cvref_t<decltype(model_of(std::declval<Pricing>()))>;

}  // namespace detail
}  // namespace boustro
