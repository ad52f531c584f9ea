#pragma once

#include "support/oracle.hpp"

namespace boustro::test {

/// The points of a fine grid over `ground` that no lane sees, going by the aircraft's timed track.
/// In a crosshatch, `pass` is whose lanes count.
Path unseen_points(const Region& ground, const std::vector<Sortie>& sorties,
                   const PlannerOptions& options, int pass = 0);

/// The first of them that the plan does not report as a gap, or "".
std::string unreported_place(const Region& ground, const Plan& plan, const PlannerOptions& options,
                             int pass = 0);

}  // namespace boustro::test
