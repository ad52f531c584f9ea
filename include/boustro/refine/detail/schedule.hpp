#pragma once

#include <algorithm>
#include <cmath>

#include "boustro/refine/detail/tuning.hpp"

namespace boustro::detail {

/// One phase of annealing. The best routes of the phase before are its candidates.
struct Phase {
  std::size_t candidates;
  double moves_per_lane;
  /// Temperatures, in turns.
  double hot;
  double cold;

  [[nodiscard]] double work() const { return static_cast<double>(candidates) * moves_per_lane; }

  /// Of one candidate.
  [[nodiscard]] std::size_t moves(std::size_t lanes) const {
    constexpr auto kTuned = kTuning.multi_start;
    const double count = std::max(static_cast<double>(lanes), kTuned.few_lanes);
    return static_cast<std::size_t>(
        moves_per_lane * count *
        std::pow(std::min(1.0, kTuned.many_lanes / count), kTuned.thinning_power));
  }
};

/// Rounding can win back only what the stops cost, so its work follows their share of the flight.
inline std::size_t rounds_for(std::size_t usual_rounds, double stopping_share) {
  constexpr auto kTuned = kTuning.rounding;
  const double scale = std::clamp(std::sqrt(stopping_share / kTuned.usual_stopping_share),
                                  kTuned.rounds_scale.low, kTuned.rounds_scale.high);
  return static_cast<std::size_t>(std::lround(scale * static_cast<double>(usual_rounds)));
}

}  // namespace boustro::detail
