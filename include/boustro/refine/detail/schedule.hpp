#pragma once

#include <algorithm>
#include <cmath>

#include "boustro/geometry/detail/vector.hpp"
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

/// How often each corner of a finished route is reshaped.
struct Rounds {
  std::size_t usual;
  /// A route with more corners gets as much work in all, down to the least rounds.
  double many_corners = kInfinity;
  double least = 1;

  /// Reshaping can win back only what the stops cost, so it follows their share of the flight.
  [[nodiscard]] std::size_t count(std::size_t corners, double stopping_share) const {
    constexpr auto kTuned = kTuning.rounding;
    const double scale = std::clamp(std::sqrt(stopping_share / kTuned.usual_stopping_share),
                                    kTuned.rounds_scale.low, kTuned.rounds_scale.high);
    const double rounds = scale * static_cast<double>(usual);
    const double thinned = rounds * many_corners / static_cast<double>(corners + 1);
    return static_cast<std::size_t>(
        std::lround(std::max(1.0, std::min(rounds, std::max(thinned, least)))));
  }
};

}  // namespace boustro::detail
