#pragma once

#include "boustro/planner_options.hpp"
#include "boustro/route/plan.hpp"
#include "boustro/vehicle/vehicle.hpp"
#include "boustro/verify/verify.hpp"

namespace boustro {

struct Review {
  /// The sorties as given, with their summary and their gaps.
  Plan plan{};
  Certificate certificate{};
  /// Safe, with no breach, and with no gap but those that the request waives.
  bool passes = false;
};

/// Verifies anyone's sorties under the terms that the planner's own must meet, and summarises them.
/// Throws InputError.
Review review(const FreeSpace& free_space, std::vector<Sortie> sorties,
              const PlannerOptions& options, const PlanRequest& request = {});

/// The same, with the vehicle in place of what the options say of it.
Review review(const FreeSpace& free_space, std::vector<Sortie> sorties,
              const PlannerOptions& options, const Vehicle& vehicle, const PlanRequest& request);

}  // namespace boustro
