#pragma once

#include <array>
#include <map>

#include "boustro/geometry/detail/boundary.hpp"
#include "boustro/vehicle/detail/turning.hpp"
#include "boustro/vehicle/detail/wind_triangle.hpp"

namespace boustro::detail {

/// The ways of a wing within one piece of free space. Where no Dubins path is clear, it joins
/// several, by way of poses that skirt the corners of the walls or lie in open ground.
class TurnMap {
 public:
  /// The walls must outlive it.
  TurnMap(const Boundary& walls, const Turning& turning, WindTriangle speeds)
      : walls_(walls), turning_(turning), speeds_(std::move(speeds)) {}

  [[nodiscard]] const Boundary& walls() const { return walls_; }
  [[nodiscard]] const Turning& turning() const { return turning_; }
  [[nodiscard]] const WindTriangle& speeds() const { return speeds_; }

  /// Precondition for these two: it begins in free space.
  [[nodiscard]] bool is_clear(const Stroke& stroke, double margin_m) const;
  /// Whether it can fly a whole circle there, to one side or the other.
  [[nodiscard]] bool can_circle(Point at, Point course) const;

  struct Estimate {
    double time_s;
    /// Whether link() takes just that.
    bool is_exact;
  };
  /// Quick, as it searches for no way round.
  [[nodiscard]] Estimate estimate(const Pose& from, const Pose& to) const;
  /// The quickest that is found. These two must not be called from several threads at once.
  [[nodiscard]] std::optional<Flyway> link(const Pose& from, const Pose& to) const;
  [[nodiscard]] bool can_link(const Pose& from, const Pose& to) const {
    return hop_s(from, to) < kInfinity || search(from, to, kInfinity);
  }

 private:
  struct Timed {
    Flyway way;
    double time_s;
  };

  /// Quickest first, whatever is in their way.
  [[nodiscard]] std::vector<Timed> candidates(const Pose& from, const Pose& to) const;
  [[nodiscard]] bool is_clear(const Flyway& way, const Pose& from, const Pose& to) const;
  [[nodiscard]] std::optional<Timed> direct(const Pose& from, const Pose& to) const;
  /// The poses of a way that takes less than that, without its ends.
  [[nodiscard]] std::optional<std::vector<std::size_t>> search(const Pose& from, const Pose& to,
                                                               double most_s) const;
  /// Infinite if there is no direct way. It is remembered.
  [[nodiscard]] double hop_s(const Pose& from, const Pose& to) const;
  void lay_poses() const;

  const Boundary& walls_;
  Turning turning_;
  WindTriangle speeds_;
  /// These three are filled as they are needed.
  mutable std::vector<Pose> poses_;
  mutable std::vector<std::vector<std::size_t>> neighbours_;
  mutable std::map<std::array<Point, 4>, double> hops_s_;
};

}  // namespace boustro::detail
