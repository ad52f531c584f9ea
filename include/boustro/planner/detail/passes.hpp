#pragma once

#include "boustro/planner_options.hpp"
#include "boustro/site/free_space.hpp"
#include "boustro/sweep/detail/steady_pass.hpp"

namespace boustro::detail {

/// The direction of the lanes, where the options fix it. A crosshatch always does, by the site
/// alone, so that a later replan or check takes the same.
std::optional<double> first_pass_deg(const FreeSpace& free_space, const PlannerOptions& options);

/// For each pass, the options that plan and judge it alone.
std::vector<PlannerOptions> options_of_passes(const FreeSpace& free_space,
                                              const PlannerOptions& options);

/// None without a footprint.
std::vector<SteadyPass> steady_passes(const FreeSpace& free_space, const PlannerOptions& options);

/// The request's earlier flights, with as much as is known of them.
std::vector<Sortie> earlier_flights(const PlanRequest& request);

/// Of a crosshatch whose every leg counts: the ways flown in the first pass, and in the second.
/// Flights that do not name their passes are parted where their lanes change direction.
std::array<std::vector<Path>, 2> ways_by_pass(const std::vector<Sortie>& flights,
                                              const PlannerOptions& options, double first_deg);

/// Gives a finished sortie its headings, and its steady lanes their passes.
void state_headings(Sortie& sortie, const PlannerOptions& options,
                    std::span<const SteadyPass> passes);

}  // namespace boustro::detail
