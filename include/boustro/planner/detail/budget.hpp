#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "boustro/planner_options.hpp"
#include "boustro/refine/detail/tuning.hpp"

namespace boustro::detail {

/// One stage of the race between routes. The best of the stage before fill its tracks.
struct Heat {
  std::size_t tracks;
  double moves_per_lane;
  /// Temperatures, in turns.
  double hot;
  double cold;
};

/// The work that an effort stands for. It counts steps, never seconds, so plans repeat.
struct Budget {
  /// The first has a track for each decomposition that is tried.
  std::vector<Heat> heats;
  /// For the solver, where its tour is final and where refinement follows.
  double final_solver_effort;
  double draft_solver_effort;
  /// How often each corner is reshaped, where turns are smooth. See rounds_for().
  std::size_t rounding_rounds;
  /// For steady lanes: how many directions are laid and routed, how often each short lane is
  /// laid anew, and the effort of the last tour.
  std::size_t steady_drafts;
  std::size_t steady_rounds;
  double steady_solver_effort;
};

inline Budget budget_for(const PlannerOptions& options) {
  // Smooth turns have headlands to try as well, and more to gain from a longer search.
  const bool is_smooth = options.turns == Turns::smooth;
  switch (options.effort) {
    case Effort::fast:
      return {{{2, 0.85, 0, 0}}, 0.001, 0.000001, 4, 2, 1, 0.001};
    case Effort::normal:
      if (is_smooth)
        return {{{4, 2.5, 0.25, 0.05}, {2, 9, 0.25, 0.12}, {2, 8, 0.12, 0}},
                0.002,
                0.0001,
                16,
                4,
                9,
                0.01};
      return {{{2, 1.5, 0.3, 0.05}, {2, 14.5, 0.22, 0.02}}, 0.002, 0.0001, 0, 4, 9, 0.01};
    case Effort::best:
      break;
  }
  return {{{4, 15, 0.4, 0.05}, {2, 85, 0.4, 0.15}, {2, 100, 0.2, 0}}, 1, 0.002, 90, 12, 80, 0.3};
}

/// The moves of one track.
inline std::size_t moves_for(const Heat& heat, std::size_t lanes) {
  constexpr auto kTuned = kTuning.racing;
  const double count = std::max(static_cast<double>(lanes), kTuned.few_lanes);
  return static_cast<std::size_t>(
      heat.moves_per_lane * count *
      std::pow(std::min(1.0, kTuned.many_lanes / count), kTuned.thinning_power));
}

/// Rounding can win back only what the stops cost, so its work follows their share of the flight.
inline std::size_t rounds_for(const Budget& budget, double stopping_share) {
  constexpr auto kTuned = kTuning.rounding;
  const double scale = std::clamp(std::sqrt(stopping_share / kTuned.usual_stopping_share),
                                  kTuned.rounds_scale.low, kTuned.rounds_scale.high);
  return static_cast<std::size_t>(std::lround(scale * static_cast<double>(budget.rounding_rounds)));
}

}  // namespace boustro::detail
