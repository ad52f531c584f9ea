#pragma once

#include <concepts>
#include <optional>

#include "boustro/geometry/point.hpp"
#include "boustro/support/detail/shared.hpp"

namespace boustro {

/// Ground beside a lane, in metres to the left of the nose. Negative is to the right.
struct Strip {
  double low_m = 0;
  double high_m = 0;
};

/// A sensor that sees only from straight lanes at the cruising speed.
///
/// - `strip(nose)` is what it sees while the nose points along that unit vector, or nothing where
///   it cannot work so, as against the sun.
/// - `run_in_m()` is how far it must have cruised before it sees, and stops seeing before it
/// brakes.
///
/// Both may be called from several threads at once.
template <class Model>
concept FootprintModel = std::copy_constructible<Model> &&
    requires(const Model& model, Point nose) {
  { model.strip(nose) } -> std::convertible_to<std::optional<Strip>>;
  { model.run_in_m() } -> std::convertible_to<double>;
};

/// Looks straight down, as a magnetometer, a lidar or a sprayer does.
struct DownwardFootprint {
  double width_m = 0;
  double settling_m = 0;

  [[nodiscard]] Strip strip(Point /*nose*/) const { return {-width_m / 2, width_m / 2}; }
  [[nodiscard]] double run_in_m() const { return settling_m; }
};

/// Looks to one side, as a radar does. The two edges are as in Strip, in either order.
struct SidewaysFootprint {
  double near_m = 0;
  double far_m = 0;
  double settling_m = 0;

  [[nodiscard]] Strip strip(Point /*nose*/) const {
    return near_m < far_m ? Strip{near_m, far_m} : Strip{far_m, near_m};
  }
  [[nodiscard]] double run_in_m() const { return settling_m; }
};

/// Any FootprintModel, chosen at run time.
class SteadyFootprint {
 public:
  template <class Model>
  requires(!std::same_as<Model, SteadyFootprint> &&
           FootprintModel<Model>) constexpr SteadyFootprint(Model model)
      : run_in_m_(model.run_in_m()), model_(new Holder<Model>{std::move(model)}) {}

  [[nodiscard]] std::optional<Strip> strip(Point nose) const { return model_->strip(nose); }
  [[nodiscard]] double run_in_m() const { return run_in_m_; }

 private:
  struct Base : detail::Counted {
    [[nodiscard]] virtual std::optional<Strip> strip(Point nose) const = 0;
  };

  template <FootprintModel Model>
  struct Holder final : Base {
    explicit Holder(Model given) : model(std::move(given)) {}

    [[nodiscard]] std::optional<Strip> strip(Point nose) const override {
      return model.strip(nose);
    }

    Model model;
  };

  double run_in_m_;
  detail::Shared<Base> model_;
};

/// Where the nose points.
struct Heading {
  /// Clockwise from north. Without it the nose follows the course.
  std::optional<double> fixed_deg{};
};

}  // namespace boustro
