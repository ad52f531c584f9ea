#pragma once

#include "boustro/review.hpp"
#include "boustro/sweep/detail/steady_pass.hpp"

namespace boustro::detail {

/// What the flights see in one pass, each lane `margin_m` larger all round.
std::vector<Polygon> bands_of(const std::vector<Sortie>& flights, const SteadyPass& pass,
                              double margin_m);

/// What the request's earlier flights saw in one pass, with their whole swath.
std::vector<Polygon> flown_bands_of(const PlanRequest& request, SteadyPass pass, double margin_m);

/// How far to either side the request's earlier flights have covered.
inline double flown_reach_m(const PlanRequest& request, double sweep_distance_m) {
  return std::max(request.flown_swath_m, sweep_distance_m) / 2;
}

/// Adds each pass's gaps to the certificate, and what steady lanes see to the plan.
void judge_coverage(const FreeSpace& free_space, const PlannerOptions& options,
                    const PlanRequest& request, Review& review);

}  // namespace boustro::detail
