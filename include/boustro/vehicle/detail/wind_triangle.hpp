#pragma once

#include "boustro/vehicle/dubins.hpp"
#include "boustro/vehicle/wind.hpp"

namespace boustro::detail {

/// How long a wing takes over a track on the ground. Precondition: it is faster than the wind.
class WindTriangle {
 public:
  WindTriangle(double airspeed_m_s, Wind wind) : airspeed_m_s_(airspeed_m_s), wind_(wind) {
    for (int i = 0; !is_calm() && i < kSteps; ++i) {
      turning_s_per_m_.push_back(turning_s_per_m_.back() +
                                 kStepRad / ground_speed_m_s(at_angle((i + 0.5) * kStepRad)));
    }
  }

  [[nodiscard]] bool is_calm() const { return wind_.speed_m_s == 0; }
  [[nodiscard]] double airspeed_m_s() const { return airspeed_m_s_; }
  [[nodiscard]] double fastest_m_s() const { return airspeed_m_s_ + wind_.speed_m_s; }
  [[nodiscard]] double ground_speed_m_s(Point course) const {
    return is_calm() ? airspeed_m_s_ : wind_.ground_speed_m_s(course, airspeed_m_s_);
  }

  [[nodiscard]] double time_s(const Segment& leg) const {
    return length(leg) / ground_speed_m_s(direction_of(leg));
  }
  [[nodiscard]] double time_s(const Stroke& stroke) const {
    if (is_calm() || stroke.is_straight()) return stroke.length_m / ground_speed_m_s(stroke.course);
    const double first_rad = std::atan2(stroke.course.y, stroke.course.x);
    return (turning_until(first_rad + stroke.turn_rad()) - turning_until(first_rad)) /
           stroke.curvature;
  }
  [[nodiscard]] double time_s(const Flyway& way) const {
    double total_s = 0;
    for (const Stroke& stroke : way) total_s += time_s(stroke);
    return total_s;
  }

 private:
  static constexpr int kSteps = 180;
  static constexpr double kStepRad = 2 * std::numbers::pi / kSteps;

  [[nodiscard]] double turning_until(double course_rad) const {
    const double laps = std::floor(course_rad / kStepRad / kSteps);
    const double steps = std::clamp(course_rad / kStepRad - laps * kSteps, 0.0, kSteps - 1e-9);
    const auto step = static_cast<std::size_t>(steps);
    return laps * turning_s_per_m_.back() +
           std::lerp(turning_s_per_m_[step], turning_s_per_m_[step + 1], steps - std::floor(steps));
  }

  double airspeed_m_s_;
  Wind wind_;
  /// For each metre of radius: the time to turn left from east by so many steps.
  std::vector<double> turning_s_per_m_{0};
};

}  // namespace boustro::detail
