#pragma once

#include <concepts>
#include <functional>
#include <optional>

#include "boustro/geometry/point.hpp"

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
  requires(!std::same_as<Model, SteadyFootprint> && FootprintModel<Model>)
      SteadyFootprint(Model model)
      : run_in_m_(model.run_in_m()),
        strip_([model](Point nose) -> std::optional<Strip> { return model.strip(nose); }) {}

  [[nodiscard]] std::optional<Strip> strip(Point nose) const { return strip_(nose); }
  [[nodiscard]] double run_in_m() const { return run_in_m_; }

 private:
  double run_in_m_;
  std::function<std::optional<Strip>(Point)> strip_;
};

/// Where the nose points.
struct Heading {
  /// Clockwise from north. Without it the nose follows the course.
  std::optional<double> fixed_deg{};
};

}  // namespace boustro
