#pragma once

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/mission/detail/aircraft.hpp"
#include "boustro/planner/detail/piece.hpp"
#include "boustro/planner/detail/progress.hpp"
#include "boustro/refine/detail/indexed_route.hpp"
#include "boustro/refine/detail/rounding/rounder.hpp"

namespace boustro::detail {

/// The piece must outlive them.
template <PathCost Pricing>
TurnRules turn_rules(const Piece<Pricing>& piece) {
  const PlannerOptions& options = piece.options;
  const Motion motion = options.aircraft();
  constexpr double kRoundedCurveMargin = 1.02;
  TurnRules rules{
      piece.rules.airspace,
      motion,
      options.speed,
      options.priced_hold_s,
      piece.rules.reach_m,
      options.shortest_leg_m,
      least_turn_m(options),
      turn_gap_m(options),
      options.rounding_m > 0 && motion.passing() == Passing::own_curve ? kRoundedCurveMargin : 1,
      piece.rules.direction.has_value()};
  if (!piece.minimises_time) {
    rules.is_no_dearer = [&](const Path& before, const Path& after) {
      return piece.rules.cost.path_cost(after) <= piece.rules.cost.path_cost(before);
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

/// The sorties with their turns rounded. Without refinement they keep all that they covered.
template <PathCost Pricing>
std::vector<Route> with_smooth_turns(const Piece<Pricing>& piece, std::span<const Route> sorties,
                                     const Ground* ground, const Progress& progress) {
  const TurnRules rules = turn_rules(piece);
  std::optional<Ground> covered;
  if (ground == nullptr) {
    ground = &covered.emplace(piece.target, rules.reach_m);
    Route all;
    for (const Route& sortie : sorties) all.insert(all.end(), sortie.begin(), sortie.end());
    covered->waive(gaps_of(*covered, all, rules.reach_m), kInfinity);
  }
  Rounder rounder{rules, *ground, sorties};
  Random random{piece.options.seed};
  const std::size_t rounds = rounds_for(budget_for(piece.options), stopping_share(rules, sorties));
  rounder.anneal(rounds, random, [&](double share) { return progress.go_on(share); });
  return rounder.sorties();
}

}  // namespace boustro::detail
