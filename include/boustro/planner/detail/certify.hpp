#pragma once

#include "boustro/planner_options.hpp"
#include "boustro/route/plan.hpp"
#include "boustro/site/free_space.hpp"

namespace boustro::detail {

/// The sorties with their summary, but for the ground out of reach. Throws NoPlanError unless they
/// keep every promise.
Plan certified(const PlainSite& site, const FreeSpace& free_space, std::vector<Sortie> sorties,
               const PlannerOptions& options, const PlanRequest& request);

}  // namespace boustro::detail
