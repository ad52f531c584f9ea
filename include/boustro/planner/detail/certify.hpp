#pragma once

#include "boustro/planner_options.hpp"
#include "boustro/route/plan.hpp"
#include "boustro/site/free_space.hpp"

namespace boustro::detail {

/// The sorties with their summary. Throws NoPlanError unless they keep every promise.
Plan certified(const PlainSite& site, const FreeSpace& free_space, std::vector<Sortie> sorties,
               const PlannerOptions& options, const PlanRequest& request, double unreached_m2);

}  // namespace boustro::detail
