#pragma once

#include <cmath>
#include <limits>

#include "boustro/cost/leg_cost.hpp"
#include "boustro/geometry/detail/vector.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"

namespace boustro::detail {

/// A LegCost as the algorithms use it: lawful, free for no length, and with sums.
template <class Model>
concept PathCost = LegCost<Model> && requires(const Model& model, Point point, const Path& path) {
  { model.leg_cost(point, point) } -> std::same_as<double>;
  { model.path_cost(path) } -> std::same_as<double>;
};

template <class Model>
requires requires(const Model& model, Point point) { model.leg_cost(point, point); }
double sum_of_legs(const Model& model, const Path& path) {
  double cost = 0;
  for (std::size_t i = 1; i < path.size(); ++i) cost += model.leg_cost(path[i - 1], path[i]);
  return cost;
}

/// A user's model, held to its laws.
template <LegCost Model>
class CheckedCost {
 public:
  explicit CheckedCost(Model model) : model_(std::move(model)) { check_laws(); }

  [[nodiscard]] double leg_cost(double length_m) const {
    if (length_m <= kNoiseM) return 0;
    const auto cost = static_cast<double>(model_.leg_cost(length_m));
    // Matrices hold floats, and sums of them.
    constexpr double kDearest = 1e30;
    if (!(cost > 0 && cost < kDearest)) refuse(length_m, cost, "it must be finite and above zero");
    return cost;
  }
  [[nodiscard]] double leg_cost(Point from, Point to) const { return leg_cost(distance(from, to)); }
  [[nodiscard]] double path_cost(const Path& path) const { return sum_of_legs(*this, path); }
  [[nodiscard]] const Model& model() const { return model_; }

 private:
  [[noreturn]] static void refuse(double length_m, double cost, std::string_view law) {
    throw InputError(join("the cost model gives ", cost, " for a leg of ", length_m, " m, but ",
                          law, "; see the laws of LegCost"));
  }

  void check_laws() const {
    constexpr int kSteps = 400;  // From a millimetre to 300 km.
    constexpr double kStep = 1.05;
    constexpr double kSlack = 1 + 1e-6;
    for (int step = 0; step < kSteps; ++step) {
      const double length_m = kPromiseM * std::pow(kStep, step);
      const double cost = leg_cost(length_m);
      if (const double less = leg_cost(length_m / kStep); less > cost * kSlack)
        refuse(length_m, cost, join("a shorter leg must not cost more, and one costs ", less));
      for (const double share : {0.5, 0.2, 0.02}) {
        const double split = leg_cost(share * length_m) + leg_cost((1 - share) * length_m);
        if (cost > split * kSlack)
          refuse(length_m, cost,
                 join("a stop on the way must not gain, and with one it is ", split));
      }
    }
  }

  Model model_;
};

}  // namespace boustro::detail
