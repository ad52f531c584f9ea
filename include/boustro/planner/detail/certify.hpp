#pragma once

#include "boustro/problem/detail/problem.hpp"
#include "boustro/review.hpp"

namespace boustro::detail {

/// The ground of the areas that the sensor cannot reach from free space, whatever the route.
double out_of_reach_m2(const FreeSpace& free_space, const Sensing& sensing);

/// As review(), for a caller that has that figure already.
Review review_flight(const FreeSpace& free_space, std::vector<Sortie> sorties,
                     const Problem& problem, double unreached_m2);

/// The sorties with their summary. Throws NoPlanError unless they keep every promise.
Plan certified(const PlainSite& site, const FreeSpace& free_space, std::vector<Sortie> sorties,
               const Problem& problem, double unreached_m2);

}  // namespace boustro::detail
