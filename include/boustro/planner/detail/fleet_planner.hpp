#pragma once

#include "boustro/fleet/detail/stretches.hpp"
#include "boustro/planner/detail/itinerary.hpp"
#include "boustro/support/detail/progress.hpp"

namespace boustro::detail {

/// The pieces of free space less the files' precision, as the planner holds them.
struct Airfield {
  const PlainSite& site;
  const FreeSpace& free_space;
  const Region& spaces;
  std::span<const Boundary* const> walls;
  std::span<const VisibilityGraph* const> graphs;
};

/// The routes of a stage, without their legs from the pad and back. They may have no owners.
void add_circuits(const Itinerary::Stage& stage, std::vector<Route> routes,
                  std::span<const std::size_t> owners, std::vector<Circuit>& circuits);

/// Shares the circuits among the problem's fleet, and certifies that. Throws NoPlanError.
Plan plan_fleet(const Airfield& airfield, const Problem& problem, std::span<const Circuit> circuits,
                double unreached_m2, const Progress& progress);

}  // namespace boustro::detail
