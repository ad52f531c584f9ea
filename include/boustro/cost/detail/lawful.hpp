#pragma once

#include <cmath>
#include <limits>

#include "boustro/cost/flight_cost.hpp"
#include "boustro/geometry/detail/vector.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"

namespace boustro::detail {

/// A user's model as a FlightCost: held to its laws, and free for a leg of no length.
template <LegCost Model>
class Lawful {
 public:
  explicit Lawful(Model model) : model_(std::move(model)) { check_laws(); }

  [[nodiscard]] double leg_cost(double length_m) const {
    return length_m <= kNoiseM ? 0
                               : checked(length_m, static_cast<double>(model_.leg_cost(length_m)));
  }
  [[nodiscard]] double leg_cost(Point from, Point to) const {
    const double length_m = distance(from, to);
    if constexpr (FlightCost<Model>) {
      if (length_m > kNoiseM)
        return checked(length_m, static_cast<double>(model_.leg_cost(from, to)));
    }
    return leg_cost(length_m);
  }
  [[nodiscard]] double cost_along(Point course, double length_m) const {
    return length_m <= kNoiseM ? 0
                               : checked(length_m, detail::cost_along(model_, course, length_m));
  }
  [[nodiscard]] bool is_symmetric() const {
    if constexpr (FlightCost<Model>) return model_.is_symmetric();
    return true;
  }

 private:
  [[noreturn]] static void refuse(double length_m, double cost, std::string_view law) {
    throw InputError(join("the cost model gives ", cost, " for a leg of ", length_m, " m, but ",
                          law, "; see the laws of LegCost"));
  }

  static double checked(double length_m, double cost) {
    // Matrices hold floats, and sums of them.
    constexpr double kDearest = 1e30;
    if (!(cost > 0 && cost < kDearest)) refuse(length_m, cost, "it must be finite and above zero");
    return cost;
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
