#pragma once

#include "boustro/fleet/detail/roster.hpp"
#include "boustro/support/detail/progress.hpp"

namespace boustro::detail {

/// A sortie that the search has found, from pad to pad.
struct Errand {
  /// These two are from 0.
  std::size_t aircraft;
  std::size_t piece;
  Route route;
  /// Estimates.
  Load load;
  double lift_off_s;
};

/// A few ways to fly all of the work, the best first, each with its sorties by aircraft. None if no
/// aircraft can fly some stretch.
std::vector<std::vector<Errand>> search_rosters(const Workload& work, const Progress& progress);

}  // namespace boustro::detail
