#pragma once

#include <array>
#include <cmath>

#include "boustro/motion/track.hpp"

namespace boustro::detail {

/// A move from rest to rest under limits on speed, acceleration and jerk, with its edges smoothed.
///
/// Its speed is a step up and a step down, each averaged over three windows in turn: one limits the
/// acceleration, one the jerk, and one smooths. So its distance is a sum of fourth powers.
class SCurve {
 public:
  SCurve(double length_m, double speed_m_s, double acceleration_m_s2, double jerk_m_s3,
         double smoothing_s)
      : length_m_(std::max(length_m, kNoiseM)) {
    double jerk_s = std::min(acceleration_m_s2 / jerk_m_s3, std::sqrt(speed_m_s / jerk_m_s3));
    if (length_m_ < 2 * jerk_m_s3 * jerk_s * jerk_s * jerk_s)
      jerk_s = std::cbrt(length_m_ / (2 * jerk_m_s3));
    const double peak_m_s2 = jerk_m_s3 * jerk_s;
    // Until it cruises, or else until it must brake.
    const double push_s = std::min(
        speed_m_s / peak_m_s2, std::sqrt(jerk_s * jerk_s / 4 + length_m_ / peak_m_s2) - jerk_s / 2);
    windows_s_ = {push_s, jerk_s, smoothing_s};
    peak_m_s_ = peak_m_s2 * push_s;
    ramp_s_ = push_s + jerk_s + smoothing_s;
    brake_at_s_ = length_m_ / peak_m_s_;
  }

  [[nodiscard]] double duration_s() const { return brake_at_s_ + ramp_s_; }
  /// How long it takes to reach its top speed.
  [[nodiscard]] double ramp_s() const { return ramp_s_; }

  /// It ends as it begins, mirrored.
  [[nodiscard]] Track::Advance at(double time_s) const {
    const Track::Advance up = step(time_s);
    const Track::Advance down = step(time_s - brake_at_s_);
    return {up.distance_m - down.distance_m, up.speed_m_s - down.speed_m_s,
            up.acceleration_m_s2 - down.acceleration_m_s2};
  }

 private:
  [[nodiscard]] Track::Advance step(double time_s) const {
    if (time_s <= 0) return {0, 0, 0};
    if (time_s >= ramp_s_) return {peak_m_s_ * (time_s - ramp_s_ / 2), peak_m_s_, 0};
    const auto [a, b, c] = windows_s_;
    Track::Advance sum{0, 0, 0};
    const auto add = [&](double since_s, double sign) {
      if (since_s <= 0) return;
      const double square = sign * since_s * since_s;
      sum = {sum.distance_m + square * since_s * since_s, sum.speed_m_s + square * since_s,
             sum.acceleration_m_s2 + square};
    };
    for (const double delay_s : {0.0, a + b, a + c, b + c}) add(time_s - delay_s, 1);
    for (const double delay_s : {a, b, c}) add(time_s - delay_s, -1);
    const double scale = peak_m_s_ / (a * b * c);
    return {scale * sum.distance_m / 24, scale * sum.speed_m_s / 6,
            scale * sum.acceleration_m_s2 / 2};
  }

  double length_m_;
  std::array<double, 3> windows_s_{};
  double peak_m_s_ = 0;
  double ramp_s_ = 0;
  double brake_at_s_ = 0;
};

}  // namespace boustro::detail
