#pragma once

#include <vector>

#include "boustro/planner_options.hpp"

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
};

Budget budget_for(Effort effort);

/// The moves of one track. On a large site each lane gets fewer, as lanes there are longer and
/// their ends matter less.
std::size_t moves_for(const Heat& heat, std::size_t lanes);

}  // namespace boustro::detail
