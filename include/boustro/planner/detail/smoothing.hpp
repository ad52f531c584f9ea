#pragma once

#include "boustro/planner/detail/workspace.hpp"
#include "boustro/refine/detail/indexed_route.hpp"
#include "boustro/refine/detail/rounding/rounder.hpp"
#include "boustro/support/detail/progress.hpp"

namespace boustro::detail {

/// The workspace must outlive them.
template <FlightCost Costs>
TurnRules turn_rules(const Workspace<Costs>& workspace, const Problem& problem) {
  const Vehicle& vehicle = problem.vehicle;
  const bool needs_margin =
      problem.files.alter_turns && vehicle.motion.passing() == Passing::own_curve;
  TurnRules rules{.airspace = workspace.rules.airspace,
                  .motion = vehicle.motion,
                  .speed_m_s = vehicle.speed_m_s,
                  .hold_s = vehicle.hold_s,
                  .reach_m = workspace.rules.reach_m,
                  .shortest_leg_m = vehicle.shortest_leg_m,
                  .least_turn_m = problem.files.least_turn_m,
                  .gap_m = problem.files.turn_gap_m,
                  .curve_margin = needs_margin ? 1.02 : 1,
                  .keeps_direction = workspace.pass.direction.has_value(),
                  .rounds_turns = vehicle.turns == Turns::smooth};
  // Turns that the autopilot shapes are as dear to tidy as stops.
  rules.blemish_s = workspace.rules.blemish_cost *
                    (rules.chooses_turns() ? kTuning.with_turns : kTuning.with_stops).fines;
  if (!problem.costs_are_seconds()) {
    rules.allows = [&costs = workspace.rules.cost](const Path& before, const Path& after) {
      return path_cost(costs, after) <= path_cost(costs, before);
    };
  }
  return rules;
}

/// The share of the sorties' time that a stop at every corner costs.
inline double stopping_share(const TurnRules& rules, std::span<const Route> sorties) {
  double cruising_s = 0;
  double all_s = 0;
  for (const Route& sortie : sorties) {
    for (const Segment& leg : legs_of(path_of(sortie))) {
      cruising_s += length(leg) / rules.speed_m_s;
      all_s += rules.motion.leg_time_s(length(leg), rules.speed_m_s, rules.hold_s);
    }
  }
  return all_s > cruising_s ? 1 - cruising_s / all_s : 0;
}

/// The sorties with their corners moved and, if the rules say so, rounded. `ground` is still
/// covered.
inline std::vector<Route> reshaped(const TurnRules& rules, const Search& search,
                                   std::span<const Route> sorties, const Ground& ground,
                                   const Progress& progress) {
  Rounder rounder{rules, ground, sorties};
  Random random{search.seed};
  rounder.anneal(search.budget.reshaping.count(points_in(sorties), stopping_share(rules, sorties)),
                 random, search.threads, [&](double share) { return progress.go_on(share); });
  return rounder.sorties();
}

}  // namespace boustro::detail
