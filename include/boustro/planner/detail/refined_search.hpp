#pragma once

#include "boustro/mission/detail/sortie_splitter.hpp"
#include "boustro/planner/detail/smoothing.hpp"
#include "boustro/planner/detail/work.hpp"
#include "boustro/refine/detail/labels.hpp"
#include "boustro/refine/detail/multi_start.hpp"
#include "boustro/refine/detail/short_legs.hpp"
#include "boustro/route/detail/router.hpp"

namespace boustro::detail {

/// An open route's end was fixed during annealing. Whatever leads to it for nothing can go.
inline Route without_idle_end(Route route, const Ground& ground, double reach_m) {
  for (Route shorter = route; shorter.size() > 2 && shorter.back().role == Role::link;
       route = shorter) {
    shorter.pop_back();
    if (!gaps_of(ground, shorter, reach_m).empty()) break;
  }
  if (route.back().role != Role::link) route.push_back({route.back().at});
  return route;
}

/// The search where every leg counts: it routes each draft and, with refinement, anneals them. It
/// is FoundRoutes: the best, or the best two where only rounding can tell them apart.
template <FlightCost Costs>
class RefinedSearch {
 public:
  /// The workspace and the problem must outlive it. Adds to `statistics`.
  RefinedSearch(const Workspace<Costs>& workspace, const Problem& problem, Work work,
                const Endpoints& endpoints, const Progress& progress, Statistics& statistics)
      : workspace_(workspace), rules_(workspace.rules), problem_(problem), work_(std::move(work)) {
    const Search& search = problem.search;
    // Which gaps are small depends on the route, so a waiver ties the search to one draft.
    if (problem.sensing.min_gap_m2 > 0) work_.drafts.resize(1);
    // With its few moves for each lane, a large site would pay a percent for these fines.
    if (work_.drafts[0].tasks.size() >= kTuning.multi_start.lanes_for_batches)
      rules_.blemish_cost = 0;
    const Routing<Costs> routing{
        workspace.graphs,
        problem.vehicle.steering,
        workspace.method.solver,
        {search.seed, work_.drafts.size() > 1 ? 1 : search.threads,
         search.refines ? search.budget.draft_solver_effort : search.budget.final_solver_effort,
         progress.stop()},
        search.refines ? kTuning.linking.draft_setback_reaches * rules_.reach_m : 0};
    if (search.refines) {
      anneal(routing, endpoints, progress, statistics);
    } else {
      finalists_.push_back({route_of(routing, work_.drafts[0].tasks, endpoints, statistics), 0});
    }
  }

  [[nodiscard]] std::size_t finalists() const { return finalists_.size(); }
  [[nodiscard]] const Draft& draft_of(std::size_t finalist) const {
    return work_.drafts[finalists_[finalist].draft];
  }

  [[nodiscard]] std::vector<Route> cut(std::size_t finalist, const SortieSplitter<Costs>& splitter,
                                       const Progress& progress) const {
    const Route& route = finalists_[finalist].route;
    std::vector<Route> sorties = splitter.sorties_of(
        splitter.fits(route) ? route : split(route, splitter, progress.part(0, 0.5)));
    mend_short_legs(rules_, work_.ground.get(), sorties,
                    [&](const Route& sortie) { return splitter.fits_one(sortie); });
    sorties = labelled(std::move(sorties));
    if (problem_.vehicle.turns == Turns::smooth || !work_.ground || !problem_.fines_blemishes() ||
        progress.stop().stop_requested())
      return sorties;
    std::vector<Route> tidy = rounded(sorties, progress.part(splitter.has_limits() ? 0.5 : 0, 1));
    return splitter.fits_each(tidy) ? tidy : sorties;
  }

  /// Without refinement they keep all that they covered.
  [[nodiscard]] std::vector<Route> rounded(const std::vector<Route>& sorties,
                                           const Progress& progress) const {
    std::shared_ptr<const Ground> ground = work_.ground;
    if (!ground) {
      const Ground whole{workspace_.target, rules_.reach_m};
      Route all;
      for (const Route& sortie : sorties) all.insert(all.end(), sortie.begin(), sortie.end());
      ground = waived(whole, gaps_of(whole, all, rules_.reach_m), kInfinity);
    }
    return labelled(
        reshaped(turn_rules(workspace_, problem_), problem_.search, sorties, *ground, progress));
  }

 private:
  struct Finalist {
    Route route;
    std::size_t draft;
  };

  [[nodiscard]] std::vector<Route> labelled(std::vector<Route> sorties) const {
    if (!work_.ground) return sorties;
    label_working_links(sorties, *work_.ground, rules_.reach_m);
    if (rules_.direction) label_edge_passes(sorties, *rules_.direction);
    return sorties;
  }

  void anneal(const Routing<Costs>& routing, const Endpoints& endpoints, const Progress& progress,
              Statistics& statistics) {
    const Search& search = problem_.search;
    std::shared_ptr<const Ground>& ground = work_.ground;
    Stopwatch watch;
    std::vector<Statistics> routed(work_.drafts.size());
    std::vector<std::optional<Refiner<Costs>>> refiners(routed.size());
    parallel_for(routed.size(), search.threads, [&](std::size_t i) {
      if (i > 0 && progress.stop().stop_requested()) return;
      Route route = route_of(routing, work_.drafts[i].tasks, endpoints, routed[i]);
      if (const double min_gap_m2 = problem_.sensing.min_gap_m2; min_gap_m2 > 0)
        ground = waived(*ground, gaps_of(*ground, route, rules_.reach_m), min_gap_m2);
      refiners[i].emplace(rules_, *ground, std::move(route)).polish_all(progress.stop());
    });
    std::vector<Candidate<Costs>> candidates;
    for (std::size_t i = 0; i < refiners.size(); ++i) {
      if (refiners[i]) candidates.push_back({std::move(*refiners[i]), i});
    }
    candidates = anneal_side_by_side(std::move(candidates), search.budget.phases, search.seed,
                                     search.threads, progress);
    const std::size_t count =
        problem_.prices_corners() ? std::min<std::size_t>(2, candidates.size()) : 1;
    for (Candidate<Costs>& candidate : std::span{candidates}.first(count)) {
      candidate.refiner.polish_all(progress.stop());
      const Route& route = candidate.refiner.route();
      finalists_.push_back(
          {endpoints.goal ? route : without_idle_end(route, *ground, rules_.reach_m),
           candidate.draft});
    }
    const Statistics& own = routed[finalists_[0].draft];
    add_routing(statistics, own);
    statistics.refinement_s += watch.lap_s() - own.matrix_s - own.pruning_s - own.solve_s;
  }

  /// The route cut into sorties that fit, and then improved as far as they still do: the ways home
  /// cover ground too, and the order within each sortie can adapt to them.
  [[nodiscard]] Route split(const Route& route, const SortieSplitter<Costs>& splitter,
                            const Progress& progress) const {
    // No more count, as each move now walks the whole route.
    constexpr std::size_t kMostLanes = 500;
    Route parted = splitter.split(route, {workspace_.pass.spacing_m}, problem_.search.threads);
    if (!work_.ground || progress.stop().stop_requested()) return parted;
    Refiner<Costs> refiner{rules_, *work_.ground, parted};
    refiner.set_guard([&](const Route& candidate) { return splitter.fits(candidate); });
    refiner.polish_all(progress.stop());
    // Half of the last phase, at half its temperature, since the route is good already.
    const Phase& phase = problem_.search.budget.phases.back();
    Random random{problem_.search.seed};
    refiner.anneal(phase.moves(std::min(lane_count(parted), kMostLanes)) / 2, phase.hot / 2, 0,
                   random, [&](double share) { return progress.go_on(share); });
    return splitter.fits(refiner.route()) && refiner.cost() < rules_.route_cost(parted)
               ? refiner.route()
               : parted;
  }

  const Workspace<Costs>& workspace_;
  Rules<Costs> rules_;
  const Problem& problem_;
  Work work_;
  std::vector<Finalist> finalists_;
};

}  // namespace boustro::detail
