#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

namespace boustro {

/// What an aircraft draws from its battery.
struct Power {
  struct Level {
    double airspeed_m_s;
    double watts;
  };
  /// In level flight, by rising airspeed: linear between the points, and constant beyond them.
  std::vector<Level> level{};
  /// More for each m/s of climb. A descent gives nothing back.
  double climb_w_per_m_s = 0;
  /// More for each m/s2, whether it speeds up, brakes or turns.
  double acceleration_w_per_m_s2 = 0;

  /// Precondition: `level` has a point.
  [[nodiscard]] double level_w(double airspeed_m_s) const {
    const auto above = std::ranges::upper_bound(level, airspeed_m_s, {}, &Level::airspeed_m_s);
    if (above == level.begin()) return above->watts;
    const Level& below = *(above - 1);
    if (above == level.end()) return below.watts;
    return std::lerp(
        below.watts, above->watts,
        (airspeed_m_s - below.airspeed_m_s) / (above->airspeed_m_s - below.airspeed_m_s));
  }
};

}  // namespace boustro
