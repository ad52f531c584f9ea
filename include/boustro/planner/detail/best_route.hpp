#pragma once

#include "boustro/planner/detail/piece.hpp"
#include "boustro/planner/detail/race.hpp"
#include "boustro/planner/detail/waiver.hpp"

namespace boustro::detail {

struct Winner {
  Route route;
  std::size_t draft = 0;
  /// What the route covers: that of the work, less what was waived.
  std::shared_ptr<const Ground> ground{};
};

inline void add_routing(Statistics& total, const Statistics& more) {
  total.nodes += more.nodes;
  total.edges += more.edges;
  total.matrix_s += more.matrix_s;
  total.pruning_s += more.pruning_s;
  total.solve_s += more.solve_s;
}

/// An open route's end was fixed during the race. Whatever leads to it for nothing can go.
inline Route without_idle_end(Route route, const Ground& ground, double reach_m) {
  for (Route shorter = route; shorter.size() > 2 && shorter.back().role == Role::link;
       route = shorter) {
    shorter.pop_back();
    if (!gaps_of(ground, shorter, reach_m).empty()) break;
  }
  if (route.back().role != Role::link) route.push_back({route.back().at});
  return route;
}

/// Routes each draft and, with refinement, races them. Returns the best, or the best two where
/// only rounding can tell them apart. Adds to `statistics`.
template <PathCost Pricing>
std::vector<Winner> best_routes(const Piece<Pricing>& piece, const Work& work,
                                const Endpoints& endpoints, double min_gap_m2,
                                const Progress& progress, Statistics& statistics) {
  const PlannerOptions& options = piece.options;
  const double reach_m = piece.rules.reach_m;
  const Budget budget = budget_for(options);
  const std::size_t count = drafts_to_try(work.drafts.size(), min_gap_m2);
  std::shared_ptr<const Ground> ground = work.ground;
  const Router<Pricing> router{
      piece.graph,
      piece.method.solve,
      {options.seed, count > 1 ? 1 : options.threads,
       ground ? budget.draft_solver_effort : budget.final_solver_effort, progress.stop()},
      ground ? kTuning.racing.draft_give_reaches * reach_m : 0,
      piece.method.needs_matrix};
  if (!ground) return {Winner{route_of(router, work.drafts[0].work, endpoints, statistics)}};

  Stopwatch watch;
  std::vector<Statistics> routing(count);
  std::vector<std::optional<Refiner<Pricing>>> refiners(count);
  parallel_for(count, options.threads, [&](std::size_t i) {
    if (i > 0 && progress.stop().stop_requested()) return;
    Route route = route_of(router, work.drafts[i].work, endpoints, routing[i]);
    if (min_gap_m2 > 0) ground = waived(*ground, gaps_of(*ground, route, reach_m), min_gap_m2);
    refiners[i].emplace(piece.rules, *ground, std::move(route)).polish_all(progress.stop());
  });
  std::vector<Runner<Pricing>> runners;
  for (std::size_t i = 0; i < count; ++i) {
    if (refiners[i]) runners.push_back({std::move(*refiners[i]), i});
  }
  runners = race(std::move(runners), budget.heats, options, progress);
  std::vector<Winner> winners;
  for (Runner<Pricing>& runner : std::span{runners}.first(
           piece.rules.corners ? std::min<std::size_t>(2, runners.size()) : 1)) {
    runner.refiner.polish_all(progress.stop());
    const Route& route = runner.refiner.route();
    winners.push_back(
        {endpoints.goal ? route : without_idle_end(route, *ground, reach_m), runner.draft, ground});
  }
  const Statistics& own = routing[winners[0].draft];
  add_routing(statistics, own);
  statistics.refinement_s += watch.lap_s() - own.matrix_s - own.pruning_s - own.solve_s;
  return winners;
}

}  // namespace boustro::detail
