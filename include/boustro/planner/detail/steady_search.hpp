#pragma once

#include "boustro/cover/detail/steady/steady_lane.hpp"
#include "boustro/mission/detail/sortie_splitter.hpp"
#include "boustro/planner/detail/grid_search.hpp"
#include "boustro/planner/detail/smoothing.hpp"
#include "boustro/refine/detail/rounding/lane_ends.hpp"
#include "boustro/refine/detail/short_legs.hpp"
#include "boustro/route/detail/router.hpp"

namespace boustro::detail {

/// The search where only lanes count, so that links owe no ground: it routes each draft, and then
/// the best two once more, improved. It is FoundRoutes: the cheapest, unless another sees more, or
/// none if nothing is left to see.
template <FlightCost Costs>
class SteadySearch {
 public:
  /// The workspace and the problem must outlive it. Adds to `statistics`.
  SteadySearch(const Workspace<Costs>& workspace, const Problem& problem,
               const Endpoints& endpoints, const Progress& progress, Statistics& statistics)
      : workspace_(workspace), problem_(problem) {
    const Search& search = problem.search;
    std::vector<Toured> tours;
    for (Draft& draft : workspace.drafts_for(workspace.target, search.budget.steady.drafts, problem,
                                             progress.stop(), statistics))
      tours.push_back({std::move(draft)});
    progress.report(0.2);
    Stopwatch watch;
    const auto find_tour = [&](Toured& tour, double effort) {
      if (tour.draft.tasks.empty()) return;
      const Routing<Costs> own = routing({search.seed, 1, effort, progress.stop()});
      tour.route = steered(own, route_of(own, tour.draft.tasks, endpoints, tour.statistics));
    };
    const auto by_price = [&](const Toured& tour) { return price(tour); };
    parallel_for(tours.size(), search.threads, [&](std::size_t i) {
      if (i == 0 || !progress.stop().stop_requested())
        find_tour(tours[i], search.budget.draft_solver_effort);
    });
    std::ranges::stable_sort(tours, {}, by_price);
    if (progress.go_on(0.3)) {
      const std::size_t routed = tours.size();
      const Progress part = progress.part(0.3, 0.8);
      tours.resize(routed + 2);
      parallel_for(2, search.threads, [&](std::size_t i) {
        const Draft& draft = tours[std::min(i, routed - 1)].draft;
        Random random{search.seed, i};
        tours[routed + i].draft =
            draft.improved ? draft.improved(random, [&](double share) { return part.go_on(share); })
                           : draft;
        find_tour(tours[routed + i], search.budget.steady.solver_effort);
      });
    }
    best_ = std::move(*std::ranges::min_element(tours, {}, by_price));
    count_up(best_.route, best_.draft, endpoints,
             workspace.rules.cost.is_symmetric() && problem.vehicle.steering.is_straight());
    add_routing(statistics, best_.statistics);
    statistics.refinement_s += watch.lap_s() - best_.statistics.matrix_s - best_.statistics.solve_s;
  }

  [[nodiscard]] std::size_t finalists() const { return best_.route.empty() ? 0 : 1; }
  [[nodiscard]] const Draft& draft_of(std::size_t /*finalist*/) const { return best_.draft; }

  [[nodiscard]] std::vector<Route> cut(std::size_t /*finalist*/,
                                       const SortieSplitter<Costs>& splitter,
                                       const Progress& /*progress*/) const {
    // Steering and mending take time, waypoints and spray, so sorties that they overfill are cut
    // again with room for that.
    const double step_m = 2 * workspace_.rules.shortest_leg_m + 1;
    Load step = splitter.maker().least_load({}, {step_m, 0});
    if (problem_.sensing.sprayer) step.litres = step_m * problem_.sensing.litres_per_m();
    const bool is_straight = problem_.vehicle.steering.is_straight();
    for (Load spared;; spared = spared + step) {
      const SortieSplitter<Costs> tighter = splitter.less(spared);
      Route route = best_.route;
      if (!tighter.fits(route)) {
        route = tighter.split_between(best_.draft.numbered, route,
                                      {workspace_.pass.spacing_m, 2 * longest_lead_m()},
                                      problem_.search.threads);
        Route direct = steered(routing({}), route);
        if (!is_straight || tighter.fits(direct)) route = std::move(direct);
      }
      std::vector<Route> sorties = tighter.sorties_of(route);
      for (Route& sortie : sorties) {
        if (is_straight && workspace_.rules.shortest_leg_m > 0) mend_short_links(sortie);
      }
      if (splitter.fits_each(sorties)) return sorties;
    }
  }

  /// Rounds the corners within the links, and then the ends of the lanes.
  [[nodiscard]] std::vector<Route> rounded(std::vector<Route> sorties,
                                           const Progress& progress) const {
    const TurnRules rules = turn_rules(workspace_, problem_);
    Ground none{workspace_.target, rules.reach_m};
    none.waive_all();
    recast(sorties, Role::lane, Role::pinned);
    sorties = reshaped(rules, problem_.search, sorties, none, progress);
    recast(sorties, Role::pinned, Role::lane);
    // A sprayer is switched where a lane from rest to rest would be steady, and a fleet's aircraft
    // may begin or end at any lane.
    const bool may_shrink = problem_.sensing.sprayer || problem_.fleet ||
                            problem_.files.alter_turns ||
                            (problem_.altitude && problem_.altitude->terrain);
    for (Route& sortie : sorties)
      LaneEnds{rules, may_shrink ? LaneEnds::Rounding::cautious : LaneEnds::Rounding::exact, sortie}
          .shape();
    return sorties;
  }

 private:
  struct Toured {
    Draft draft{};
    Route route{};
    Statistics statistics{};
  };

  [[nodiscard]] Routing<Costs> routing(const GtspOptions& options) const {
    return {workspace_.graphs, problem_.vehicle.steering, workspace_.method.solver, options, 0,
            /*may_guess=*/true};
  }

  [[nodiscard]] double price(const Toured& tour) const {
    // A hundredth of the target is worth a fifth of the flight.
    constexpr double kWorthOfSight = 20;
    if (tour.route.empty()) return kInfinity;
    const SteadyPass& pass = problem_.sensing.steady_passes[0];
    const double blind_m = pass.blind_m();
    double seen_m = 0;
    for (const Segment& lane : lanes_of(tour.route)) seen_m += length(lane) - 2 * blind_m;
    return (workspace_.rules.route_cost(tour.route) +
            spray_cost(pass, workspace_.rules.cost, seen_m)) *
           waste_factor(pass, seen_m,
                        area_m2(workspace_.target) *
                            static_cast<double>(problem_.sensing.steady_passes.size())) *
           (1 + kWorthOfSight * tour.draft.unseen_m2 / area_m2(workspace_.target));
  }

  [[nodiscard]] double longest_lead_m() const {
    double most_m = 0;
    for (const Segment& lane : lanes_of(best_.route)) {
      for (const SteadyPass& pass : problem_.sensing.steady_passes)
        most_m = std::max(most_m, Sighting{pass, {{}, direction_of(lane)}}.lead_m);
    }
    return most_m;
  }

  /// Rids a sortie of legs that its format cannot hold, and takes nothing from its lanes. Longer
  /// lanes mend most, and a way round the rest.
  void mend_short_links(Route& sortie) const {
    const TurnRules rules = turn_rules(workspace_, problem_);
    if (problem_.vehicle.turns == Turns::stop)
      LaneEnds{rules, LaneEnds::Rounding::none, sortie}.shape();
    const std::vector<Segment> lanes = lanes_of(sortie);
    mend_short_legs(workspace_.rules, nullptr, {&sortie, 1},
                    [&](const Route& mended) { return keeps_lanes(mended, lanes); });
  }

  const Workspace<Costs>& workspace_;
  const Problem& problem_;
  Toured best_;
};

}  // namespace boustro::detail
