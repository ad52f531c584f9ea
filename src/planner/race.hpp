#pragma once

#include "planner/budget.hpp"
#include "planner/progress.hpp"
#include "refine/refiner.hpp"

namespace boustro::detail {

struct Runner {
  Refiner refiner;
  /// Which draft it began as.
  std::size_t draft;
};

/// Anneals the runners side by side, heat after heat, and returns the cheapest. Each track has a
/// random stream of its own, so the winner does not depend on the threads.
Runner race(std::vector<Runner> runners, std::span<const Heat> heats, const PlannerOptions& options,
            const Progress& progress);

std::size_t lane_count(const Route& route);

}  // namespace boustro::detail
