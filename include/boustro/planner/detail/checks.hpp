#pragma once

#include "boustro/planner_options.hpp"
#include "boustro/site/free_space.hpp"

namespace boustro::detail {

/// Each throws an InputError that names the option and its cure.
void check(const PlannerOptions& options);
void check(const PlanRequest& request);
void check_lane_count(const FreeSpace& free_space, double sweep_distance_m);

}  // namespace boustro::detail
