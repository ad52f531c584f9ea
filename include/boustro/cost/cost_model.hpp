#pragma once

#include <cmath>
#include <functional>
#include <memory>
#include <variant>

#include "boustro/cost/detail/lawful.hpp"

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

class CostModel;

namespace detail {

template <class Model>
inline constexpr bool kIsLawful = std::same_as<Model, CostModel>;
template <LegCost Model>
inline constexpr bool kIsLawful<Lawful<Model>> = true;

/// The model itself, if it is known to keep the laws.
template <LegCost Model>
using AsFlightCost = std::conditional_t<kIsLawful<Model>, Model, Lawful<Model>>;

}  // namespace detail

/// Any of the above, or any other LegCost or FlightCost, chosen at run time.
class CostModel {
 public:
  CostModel() = default;
  CostModel(RampCostModel model) : model_(model) {}
  CostModel(DistanceCostModel model) : model_(model) {}
  CostModel(WaypointCostModel model) : model_(model) {}
  /// Throws InputError if it breaks the laws.
  template <class Model>
  requires(!std::derived_from<Model, CostModel> && LegCost<Model>) CostModel(Model model) {
    const detail::AsFlightCost<Model> lawful{std::move(model)};
    Other other{[lawful](double length_m) { return lawful.leg_cost(length_m); }};
    if constexpr (FlightCost<Model>)
      other.of_leg = [lawful](Point from, Point to) { return lawful.leg_cost(from, to); };
    if constexpr (detail::KnowsCourses<Model>)
      other.of_course = [lawful](Point course, double length_m) {
        return lawful.cost_along(course, length_m);
      };
    other.is_symmetric = lawful.is_symmetric();
    other_ = std::make_shared<const Other>(std::move(other));
  }

  [[nodiscard]] double leg_cost(double length_m) const {
    if (other_) return other_->of_length(length_m);
    return std::visit([length_m](const auto& model) { return model.leg_cost(length_m); }, model_);
  }
  [[nodiscard]] double leg_cost(Point from, Point to) const {
    return other_ && other_->of_leg ? other_->of_leg(from, to) : leg_cost(distance(from, to));
  }
  [[nodiscard]] double cost_along(Point course, double length_m) const {
    return other_ && other_->of_course ? other_->of_course(course, length_m) : leg_cost(length_m);
  }
  [[nodiscard]] bool is_symmetric() const { return !other_ || other_->is_symmetric; }
  [[nodiscard]] double path_cost(const Path& path) const { return detail::path_cost(*this, path); }

 private:
  struct Other {
    std::function<double(double)> of_length;
    std::function<double(Point, Point)> of_leg{};
    std::function<double(Point, double)> of_course{};
    bool is_symmetric = true;
  };

  std::variant<RampCostModel, DistanceCostModel, WaypointCostModel> model_;
  std::shared_ptr<const Other> other_;
};

}  // namespace boustro
