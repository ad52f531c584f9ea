#pragma once

#include "boustro/cover/detail/grid_lines.hpp"
#include "boustro/cover/detail/laps.hpp"
#include "boustro/mission/detail/sortie_splitter.hpp"
#include "boustro/planner/detail/smoothing.hpp"
#include "boustro/planner/detail/work.hpp"
#include "boustro/refine/detail/rounding/grid_turns.hpp"
#include "boustro/refine/detail/short_legs.hpp"
#include "boustro/route/detail/router.hpp"

namespace boustro::detail {

/// Turns a round trip over a grid about, if that costs the same and meets line 1 first.
inline void count_up(Route& route, const Draft& draft, const Endpoints& endpoints,
                     bool links_are_reversible) {
  const auto may_turn = [](const Task& task) { return is_reversible(task) && !task.begins_stage; };
  if (!draft.numbered.empty() && links_are_reversible && endpoints.goal == endpoints.start &&
      std::ranges::all_of(draft.tasks, may_turn) && LineNumbers{draft.numbered}.counts_down(route))
    route = reversed(route);
}

/// The search for a grid where every leg counts. Its tasks are complete by themselves, so it only
/// orders them. It is FoundRoutes: one, or none if nothing is left to cover.
template <FlightCost Costs>
class GridSearch {
 public:
  /// The workspace, whose pass has a grid, and the problem must outlive it. Adds to `statistics`.
  GridSearch(const Workspace<Costs>& workspace, const Problem& problem,
             const std::vector<Path>& flown, const Endpoints& endpoints, const Progress& progress,
             Statistics& statistics)
      : workspace_(workspace), problem_(problem) {
    if (workspace.target.empty()) return;
    Stopwatch watch;
    ground_ = ground_after(flown, workspace, problem);
    if (ground_->shards().empty()) return;
    // Without refinement there are only the lines and their turns.
    double min_gap_m2 = kInfinity;
    if (problem.search.refines) min_gap_m2 = problem.sensing.min_gap_m2;
    const GridLines lines{*workspace.pass.grid, ground_.get(), workspace.rules.shortest_leg_m,
                          min_gap_m2};
    const CoverRequest request = workspace.request_for(workspace.target, 1, problem, {});
    draft_ = (workspace.pass.has_laps ? WithLaps<GridLines>{lines}.cover(request)
                                      : lines.cover(request))[0];
    statistics.decomposition_s += watch.lap_s();
    if (draft_.tasks.empty()) return;
    progress.report(0.5);

    const Search& search = problem.search;
    const Routing<Costs> routing{
        workspace.graphs,
        problem.vehicle.steering,
        workspace.method.solver,
        {search.seed, search.threads, search.budget.final_solver_effort, progress.stop()},
        0,
        /*may_guess=*/true};
    route_ = steered(routing, route_of(routing, draft_.tasks, endpoints, statistics));
    const LineNumbers numbers{draft_.numbered};
    std::vector<Segment> work;
    for (std::size_t i = 1; i < route_.size(); ++i) {
      if (route_[i].role == Role::link) continue;
      work.push_back({route_[i - 1].at, route_[i].at});
      route_[i].role = numbers.line_of(work.back()) > 0 ? Role::lane : Role::edge;
    }
    count_up(route_, draft_, endpoints, workspace.rules.cost.is_symmetric());
    if (min_gap_m2 > 0)
      ground_ = waived(*ground_, gaps_of(*ground_, work, workspace.rules.reach_m), kInfinity);
  }

  [[nodiscard]] std::size_t finalists() const { return route_.empty() ? 0 : 1; }
  [[nodiscard]] const Draft& draft_of(std::size_t /*finalist*/) const { return draft_; }

  [[nodiscard]] std::vector<Route> cut(std::size_t /*finalist*/,
                                       const SortieSplitter<Costs>& splitter,
                                       const Progress& /*progress*/) const {
    std::vector<Route> sorties = splitter.sorties_of(
        splitter.fits(route_)
            ? route_
            : splitter.split_between(draft_.numbered, route_, {workspace_.pass.spacing_m},
                                     problem_.search.threads));
    // A lane leaves its line only where nothing else mends a leg that the aircraft refuses.
    const LineNumbers numbers{draft_.numbered};
    const auto is_on_line = [&](const Segment& lane) { return numbers.line_of(lane) > 0; };
    for (const bool keeps_lines : {true, false}) {
      mend_short_legs(workspace_.rules, ground_.get(), sorties, [&](const Route& sortie) {
        return (!keeps_lines || std::ranges::all_of(lanes_of(sortie), is_on_line)) &&
               splitter.fits_one(sortie);
      });
    }
    return sorties;
  }

  [[nodiscard]] std::vector<Route> rounded(const std::vector<Route>& sorties,
                                           const Progress& progress) const {
    const auto round = [&](const TurnRules& rules, std::span<const Route> parts,
                           const Ground& ground) {
      return reshaped(rules, problem_.search, parts, ground, progress);
    };
    return with_grid_turns(turn_rules(workspace_, problem_), sorties, *ground_, round);
  }

 private:
  const Workspace<Costs>& workspace_;
  const Problem& problem_;
  std::shared_ptr<const Ground> ground_;
  Draft draft_;
  Route route_;
};

}  // namespace boustro::detail
