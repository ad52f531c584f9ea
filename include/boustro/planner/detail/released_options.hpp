#pragma once

#include "boustro/planner_options.hpp"
#include "boustro/problem/detail/problem.hpp"

namespace boustro {

/// The one that the options describe. Files are written from the options, so for a mission set the
/// speed and the motion there, and start from this.
Vehicle vehicle_of(const PlannerOptions& options);

namespace detail {

/// Each throws an InputError that names the setting and its cure.
void check(const PlannerOptions& options);
void check(const PlannerOptions& options, const Vehicle& vehicle);
void check(const PlanRequest& request);
void check_wing(const PlannerOptions& options, const Vehicle& vehicle);
void check_wing_request(const Wing& wing, const Vehicle& vehicle, const PlanRequest& request);
/// `lead` is the vehicle for which the route is laid.
void check(const Fleet& fleet, const PlannerOptions& options, const Vehicle& lead);
void check_lane_count(const FreeSpace& free_space, const PlannerOptions& options);

/// No later stage reads the options or the request. The vehicle takes the place of what the options
/// say of it.
Problem problem_of(const PlannerOptions& options, const Vehicle& vehicle,
                   const PlanRequest& request, const FreeSpace& free_space);

}  // namespace detail
}  // namespace boustro
