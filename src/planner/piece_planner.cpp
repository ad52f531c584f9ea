#include "planner/piece_planner.hpp"

#include "geometry/overlay.hpp"
#include "geometry/rings.hpp"
#include "planner/race.hpp"
#include "refine/short_legs.hpp"
#include "support/parallel.hpp"
#include "support/stopwatch.hpp"
#include "verify/coverage.hpp"

namespace boustro::detail {
namespace {

CostModel cost_model_of(const PlannerOptions& options) {
  if (options.cost == Cost::distance) return DistanceCostModel{};
  if (options.cost == Cost::waypoints) return WaypointCostModel{};
  return RampCostModel{options.speed, options.acceleration};
}

void add_routing(Statistics& total, const Statistics& more) {
  total.nodes += more.nodes;
  total.edges += more.edges;
  total.matrix_s += more.matrix_s;
  total.pruning_s += more.pruning_s;
  total.solve_s += more.solve_s;
}

}  // namespace

PiecePlanner::PiecePlanner(const FreeSpace::Piece& piece, const PlannerOptions& options,
                           const Method& method, Statistics& statistics)
    : options_(options),
      method_(method),
      target_(piece.target),
      space_(piece.space),
      graph_(std::make_shared<Airspace>(space_, options.sweep_distance / 20),
             cost_model_of(options)),
      rules_{graph_.airspace(), graph_.cost_model(),
             options.sweep_distance / 2 - options.rounding_m, options.shortest_leg_m,
             fixed_direction(options)},
      drafts_(drafts_for(target_, statistics)) {
  if (options.refine) ground_.emplace(target_, rules_.reach_m);
}

std::vector<Draft> PiecePlanner::drafts_for(const Region& target, Statistics& statistics) const {
  std::vector<Draft> drafts =
      make_drafts(options_.rounding_m > 0 ? intersection(target, {space_}) : target, space_, graph_,
                  options_, method_, statistics);
  for (Draft& draft : drafts) {
    if (options_.perimeter) draft.work.laps = rings_of({&space_, 1});
  }
  return drafts;
}

Region PiecePlanner::worth_lanes(const std::vector<Gap>& gaps, double min_gap_m2) const {
  const double least_m2 =
      std::max(min_gap_m2, options_.refine ? rules_.reach_m * rules_.reach_m / 4 : 0);
  Region missed;
  for (const Gap& gap : gaps) {
    Polygon polygon{cleaned(gap.shape.outline)};
    if (gap.area_m2 < least_m2 || polygon.outline.empty()) continue;
    for (const Ring& hole : gap.shape.holes) polygon.holes.push_back(cleaned(hole));
    std::erase(polygon.holes, Ring{});
    missed.push_back(std::move(polygon));
  }
  // Chords stand for arcs in a gap's outline, and may cut a corner of an obstacle.
  return missed.empty() ? missed : intersection(missed, target_);
}

PiecePlanner::Candidate PiecePlanner::best_route(const std::vector<Draft>& drafts,
                                                 std::optional<Ground>& ground, const Pads& pads,
                                                 const PlanRequest& request,
                                                 const Progress& progress,
                                                 Statistics& statistics) const {
  const Budget budget = budget_for(options_.effort);
  // Which gaps are small depends on the route, so with a waiver only one draft is tried.
  const std::size_t count = request.min_gap_m2 > 0 ? 1 : drafts.size();
  const Router router{
      graph_,
      method_.solve,
      {options_.seed, count > 1 ? 1 : options_.threads,
       ground ? budget.draft_solver_effort : budget.final_solver_effort, progress.stop()},
      ground ? rules_.reach_m / 2 : 0,
      method_.needs_matrix};
  const Endpoints endpoints{pads.start.gate,
                            pads.is_open ? std::nullopt : std::optional{pads.home.gate}};
  if (!ground) return {router.route(drafts[0].work, endpoints, statistics)};

  Stopwatch watch;
  std::vector<Statistics> routing(count);
  std::vector<std::optional<Refiner>> refiners(count);
  parallel_for(count, options_.threads, [&](std::size_t i) {
    Route route = router.route(drafts[i].work, endpoints, routing[i]);
    if (request.min_gap_m2 > 0)
      ground->waive(gaps_of(*ground, route, rules_.reach_m), request.min_gap_m2);
    refiners[i].emplace(rules_, *ground, std::move(route)).polish_all();
  });
  std::vector<Runner> runners;
  for (std::size_t i = 0; i < count; ++i) runners.push_back({std::move(*refiners[i]), i});
  Runner winner = race(std::move(runners), budget.heats, options_, progress);
  winner.refiner.polish_all();
  const Statistics& own = routing[winner.draft];
  add_routing(statistics, own);
  statistics.refinement_s += watch.lap_s() - own.matrix_s - own.pruning_s - own.solve_s;

  Route route = winner.refiner.route();
  // An open route's end was fixed during the race. Whatever leads to it for nothing can go.
  for (Route shorter = route; pads.is_open && shorter.size() > 2; route = shorter) {
    if (shorter.back().role != Role::link) break;
    shorter.pop_back();
    if (!gaps_of(*ground, shorter, rules_.reach_m).empty()) break;
  }
  if (route.back().role != Role::link) route.push_back({route.back().at});
  return {std::move(route), winner.draft};
}

Route PiecePlanner::split(const Route& route, const SortieSplitter& splitter,
                          const std::optional<Ground>& ground, const Progress& progress) const {
  Route cut = splitter.split(route, options_.sweep_distance);
  if (!ground) return cut;
  // The ways home cover ground too, and the order within each sortie can adapt to them.
  Refiner refiner{rules_, *ground, cut};
  refiner.set_guard([&](const Route& candidate) { return splitter.fits(candidate); });
  refiner.polish_all();
  const Heat heat = budget_for(options_.effort).heats.back();
  Random random{options_.seed};
  constexpr std::size_t kMostLanes = 500;  // The guard walks the whole route.
  refiner.anneal(moves_for(heat, std::min(lane_count(cut), kMostLanes)) / 2, heat.hot / 2, 0,
                 random, [&](double share) { return progress.go_on(share); });
  return splitter.fits(refiner.route()) && refiner.cost() < rules_.route_cost(cut) ? refiner.route()
                                                                                   : cut;
}

PiecePlanner::Result PiecePlanner::plan(const Pads& pads, const PlanRequest& request,
                                        const Aircraft& aircraft, const Progress& progress,
                                        Statistics& statistics) const {
  std::optional<Ground> ground = ground_;
  std::vector<Draft> redrafted;
  if (!request.flown.empty()) {
    const std::vector<Segment> flown = legs_of(request.flown);
    const std::vector<Gap> gaps = find_gaps(target_, flown, options_.sweep_distance / 2);
    if (gaps.empty() || gaps[0].area_m2 < request.min_gap_m2) return {};
    redrafted = drafts_for(worth_lanes(gaps, request.min_gap_m2), statistics);
    // What is flown needs no allowance for rounding.
    if (ground) ground.emplace(target_, rules_.reach_m, flown, options_.sweep_distance / 2);
    if (ground && request.min_gap_m2 > 0)
      ground->waive(Shards{ground->shards()}, request.min_gap_m2);
  }
  const std::vector<Draft>& drafts = request.flown.empty() ? drafts_ : redrafted;

  const bool is_limited = request.limits.max_flight_time_s || request.limits.max_waypoints;
  const double share = is_limited ? 0.7 : 1;
  Candidate best = best_route(drafts, ground, pads, request, progress.part(0, share), statistics);
  const SortieSplitter splitter{graph_, aircraft, pads, request.limits};
  if (is_limited && !splitter.fits(best.route))
    best.route = split(best.route, splitter, ground, progress.part(share, 1));
  const Draft& draft = drafts[best.draft];
  std::vector<Route> sorties = splitter.sorties_of(best.route);
  mend_short_legs(rules_, ground ? &*ground : nullptr, sorties,
                  [&](const Route& sortie) { return !is_limited || splitter.fits_one(sortie); });
  return {std::move(sorties), draft.cells, draft.work.cells.size() + draft.work.lanes.size()};
}

}  // namespace boustro::detail
