#pragma once

#include "boustro/review.hpp"
#include "boustro/sweep/detail/steady_pass.hpp"

namespace boustro::detail {

/// What the flights see in one pass, each lane `margin_m` larger all round.
std::vector<Polygon> bands_of(const std::vector<Sortie>& flights, const SteadyPass& pass,
                              double margin_m);

/// The ground that they leave unseen, to 1 mm.
Region unseen_by(const std::vector<Sortie>& flights, const SteadyPass& pass, const Region& ground);

/// Adds each pass's gaps to the certificate, and what steady lanes see to the plan.
void judge_coverage(const FreeSpace& free_space, const PlannerOptions& options,
                    const PlanRequest& request, Review& review);

}  // namespace boustro::detail
