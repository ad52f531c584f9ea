#pragma once

#include <vector>

#include "boustro/refine/detail/schedule.hpp"

namespace boustro::detail {

/// The work that an effort stands for. It counts steps, never seconds, so plans repeat.
struct Budget {
  /// The first has a candidate for each draft.
  std::vector<Phase> phases;
  Rounds reshaping;
  /// The solver's effort for a tour that is flown as it is, and for one that is only a draft.
  double final_solver_effort;
  double draft_solver_effort;

  struct Steady {
    /// How many directions are laid and routed.
    std::size_t drafts;
    /// How often each short lane is laid anew.
    std::size_t rounds;
    double solver_effort;
  } steady;

  /// Of a route among a fleet.
  struct Sharing {
    std::size_t searches;
    /// For each search.
    std::size_t deals;
    std::size_t moves;
  } sharing;
};

}  // namespace boustro::detail
