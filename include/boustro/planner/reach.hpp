#pragma once

#include "boustro/planner_options.hpp"

namespace boustro {

/// The site without the ground that the request's pads cannot reach: what lies beyond its range,
/// and what a range or a surface cuts off from all of them. That ground is reported and drawn as
/// skipped. Plan and review with the same request. Throws InputError or NoPlanError.
PlainSite within_reach(PlainSite site, const PlannerOptions& options, const PlanRequest& request);

}  // namespace boustro
