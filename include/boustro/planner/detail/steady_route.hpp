#pragma once

#include "boustro/planner/detail/best_route.hpp"
#include "boustro/planner/detail/judge_coverage.hpp"
#include "boustro/planner/detail/passes.hpp"
#include "boustro/steady/detail/extra_lanes.hpp"
#include "boustro/steady/detail/main_lanes.hpp"
#include "boustro/steady/detail/steady_tour.hpp"
#include "boustro/steady/detail/trim_lanes.hpp"

namespace boustro::detail {

/// Steady lanes for every pass, and once it is found, their tour.
struct SteadyDraft {
  std::vector<Tracks> strips{};
  double unseen_m2 = 0;
  /// The longest of any lane.
  double lead_m = 0;
  Route route{};
};

/// Adds the main lanes to the draft, with those that the ground they leave calls for.
inline void add_pass(const SteadyRules& rules, const UnseenGround& ground, SteadyLayout layout,
                     std::optional<double> min_gap_m2, SteadyDraft& draft) {
  std::vector<SteadyLane>& lanes = layout.lanes;
  UnseenGround unseen = ground;
  for (const SteadyLane& lane : lanes) unseen.see(lane);
  if (min_gap_m2) {
    if (*min_gap_m2 > 0) unseen.waive(*min_gap_m2);
    const Point usual = lanes.empty() ? Point{1, 0} : lanes[0].sighting.frame.direction;
    std::ranges::move(ExtraLanes{rules, unseen, usual}.lay(), std::back_inserter(lanes));
  }
  draft.unseen_m2 += unseen.area_m2();
  for (const SteadyLane& lane : trimmed(std::move(lanes), ground)) {
    if (Tracks tracks = lane.tracks(rules.airspace); !tracks.empty())
      draft.strips.push_back(std::move(tracks));
    draft.lead_m = std::max(draft.lead_m, lane.sighting.lead_m);
  }
}

/// What the request's earlier flights have left of the target in one pass, less what is waived.
inline Region left_to_see(const Region& target, const SteadyPass& pass,
                          const PlanRequest& request) {
  if (request.flown.empty()) return target;
  Region left = unseen_by(earlier_flights(request), pass, target);
  std::erase_if(left, [&](const Polygon& gap) { return area_m2(gap) < request.min_gap_m2; });
  return left;
}

template <PathCost Pricing>
std::vector<SteadyDraft> steady_drafts(const Piece<Pricing>& piece,
                                       std::span<const SteadyPass> passes,
                                       const PlanRequest& request) {
  const PlannerOptions& options = piece.options;
  std::vector<SteadyDraft> drafts(budget_for(options).steady_drafts);
  std::size_t distinct = 1;
  for (const SteadyPass& pass : passes) {
    const Region left = left_to_see(piece.target, pass, request);
    if (left.empty()) continue;
    const SteadyRules rules{piece.graph.airspace(), pass, [&](double length_m) {
                              return piece.graph.pricing().leg_cost(length_m);
                            }};
    const UnseenGround ground{Ground{left, pass.width_m / 2}.shards()};
    const std::vector<SteadyLayout> layouts =
        main_layouts(rules, left, drafts.size(), options.threads);
    distinct = std::max(distinct, layouts.size());
    parallel_for(layouts.size(), options.threads, [&](std::size_t i) {
      add_pass(rules, ground, layouts[i],
               options.refine ? std::optional{request.min_gap_m2} : std::nullopt, drafts[i]);
    });
    drafts.resize(std::min(drafts.size(), layouts.size()));
  }
  drafts.resize(std::min(drafts.size(), distinct));
  return drafts;
}

/// The draft whose tour is cheapest, unless another sees more. Adds to `statistics`.
template <PathCost Pricing>
SteadyDraft best_steady_route(const Piece<Pricing>& piece, std::span<const SteadyPass> passes,
                              const Endpoints& endpoints, const PlanRequest& request,
                              const Progress& progress, Statistics& statistics) {
  const PlannerOptions& options = piece.options;
  const Budget budget = budget_for(options);
  Stopwatch watch;
  std::vector<SteadyDraft> drafts = steady_drafts(piece, passes, request);
  statistics.decomposition_s += watch.lap_s();
  progress.report(0.4);

  const auto tour_of = [&](const SteadyDraft& draft, double effort, unsigned threads,
                           Statistics& own) {
    if (draft.strips.empty()) return Route{};
    const Router<Pricing> router{piece.graph,
                                 piece.method.solve,
                                 {options.seed, threads, effort, progress.stop()},
                                 0,
                                 piece.method.needs_matrix};
    return relinked(piece.graph.airspace(), piece.graph.pricing(),
                    steady_tour(router, draft.strips, endpoints, own));
  };
  parallel_for(drafts.size(), options.threads, [&](std::size_t i) {
    Statistics ignored;
    drafts[i].route = tour_of(drafts[i], budget.draft_solver_effort, 1, ignored);
  });
  progress.report(0.7);
  // A hundredth of the target is worth a fifth of the flight.
  constexpr double kWorthOfSight = 20;
  const auto price = [&](const SteadyDraft& draft) {
    if (draft.route.empty()) return kInfinity;
    return piece.rules.route_cost(draft.route) *
           (1 + kWorthOfSight * draft.unseen_m2 / area_m2(piece.target));
  };
  SteadyDraft best = std::move(*std::ranges::min_element(drafts, {}, price));
  Route route = tour_of(best, budget.steady_solver_effort, options.threads, statistics);
  if (piece.rules.route_cost(route) < piece.rules.route_cost(best.route))
    best.route = std::move(route);
  return best;
}

}  // namespace boustro::detail
