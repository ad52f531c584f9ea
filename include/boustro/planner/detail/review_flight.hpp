#pragma once

#include "boustro/review.hpp"

namespace boustro::detail {

/// The ground of the areas that the sensor cannot reach from free space, whatever the route.
double out_of_reach_m2(const FreeSpace& free_space, const PlannerOptions& options);

/// As review(), for a caller that has that figure already.
Review review_flight(const FreeSpace& free_space, std::vector<Sortie> sorties,
                     const PlannerOptions& options, const PlanRequest& request,
                     double unreached_m2);

}  // namespace boustro::detail
