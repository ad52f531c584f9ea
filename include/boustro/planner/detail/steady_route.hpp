#pragma once

#include "boustro/planner/detail/best_route.hpp"
#include "boustro/planner/detail/judge_coverage.hpp"
#include "boustro/planner/detail/passes.hpp"
#include "boustro/steady/detail/main_lanes.hpp"
#include "boustro/steady/detail/relay_short_lanes.hpp"
#include "boustro/steady/detail/steady_tour.hpp"

namespace boustro::detail {

/// The lanes of one pass.
struct PassLanes {
  SteadyRules rules;
  /// What was to be seen.
  std::shared_ptr<const UnseenGround> ground;
  std::vector<SteadyLane> lanes;
};

/// Steady lanes for every pass, and once it is found, their tour.
struct SteadyDraft {
  std::vector<PassLanes> passes{};
  double unseen_m2 = 0;
  Route route{};

  [[nodiscard]] std::vector<Tracks> strips() const {
    std::vector<Tracks> all;
    for (const PassLanes& pass : passes) {
      for (const SteadyLane& lane : pass.lanes) all.push_back(lane.tracks(pass.rules.airspace));
    }
    std::erase_if(all, [](const Tracks& tracks) { return tracks.empty(); });
    return all;
  }

  /// The longest of any lane.
  [[nodiscard]] double lead_m() const {
    double most_m = 0;
    for (const PassLanes& pass : passes) {
      for (const SteadyLane& lane : pass.lanes) most_m = std::max(most_m, lane.sighting.lead_m);
    }
    return most_m;
  }

  /// Adds main lanes. With refinement it adds those that the ground they leave calls for.
  /// After a `stop` the draft is of no use.
  void add(PassLanes pass, bool refines, double min_gap_m2, const std::stop_token& stop) {
    std::vector<SteadyLane>& lanes = pass.lanes;
    UnseenGround unseen = *pass.ground;
    for (const SteadyLane& lane : lanes) unseen.see(lane);
    if (min_gap_m2 > 0) unseen.waive(min_gap_m2);
    const Point usual = lanes.empty() ? Point{1, 0} : lanes[0].sighting.frame.direction;
    if (refines)
      std::ranges::move(ExtraLanes{pass.rules, unseen, usual}.lay(ExtraLanes::kAll, stop),
                        std::back_inserter(lanes));
    unseen_m2 += unseen.area_m2();
    LaneSet set{lanes, *pass.ground};
    set.trim();
    lanes = set.lanes();
    passes.push_back(std::move(pass));
  }

  void relay_short_lanes(std::size_t rounds, Random random, const Progress& progress) {
    for (PassLanes& pass : passes) {
      LaneSet set{pass.lanes, *pass.ground};
      ShortLaneRelayer{pass.rules, set, random}.relay(
          rounds, [&](double share) { return progress.go_on(share); });
      pass.lanes = set.lanes();
    }
  }
};

/// What the request's earlier flights have left of the target in one pass, less what is waived.
inline Region left_to_see(const Region& target, const SteadyPass& pass,
                          const PlanRequest& request) {
  if (request.flown.empty()) return target;
  Region left = difference(target, flown_bands_of(request, pass, kPromiseM));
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
    const auto ground =
        std::make_shared<const UnseenGround>(Ground{left, pass.width_m / 2}.shards());
    const std::vector<SteadyLayout> layouts =
        main_layouts(rules, left, drafts.size(), options.threads);
    distinct = std::max(distinct, layouts.size());
    parallel_for(layouts.size(), options.threads, [&](std::size_t i) {
      // Only the first draft outlives a stop.
      const std::stop_token stop = i > 0 ? request.stop : std::stop_token{};
      if (stop.stop_requested()) return;
      drafts[i].add({rules, ground, layouts[i].lanes}, options.refine, request.min_gap_m2, stop);
    });
    drafts.resize(std::min(drafts.size(), layouts.size()));
  }
  drafts.resize(request.stop.stop_requested() ? 1 : std::min(drafts.size(), distinct));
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
  progress.report(0.2);

  const auto find_tour = [&](SteadyDraft& draft, double effort, Statistics& own) {
    const std::vector<Tracks> strips = draft.strips();
    if (strips.empty()) return;
    const Router<Pricing> router{piece.graph,
                                 piece.method.solve,
                                 {options.seed, 1, effort, progress.stop()},
                                 0,
                                 piece.method.needs_matrix};
    draft.route = relinked(piece.graph.airspace(), piece.graph.pricing(),
                           steady_tour(router, strips, endpoints, own));
  };
  // A hundredth of the target is worth a fifth of the flight.
  constexpr double kWorthOfSight = 20;
  const auto price = [&](const SteadyDraft& draft) {
    if (draft.route.empty()) return kInfinity;
    return piece.rules.route_cost(draft.route) *
           (1 + kWorthOfSight * draft.unseen_m2 / area_m2(piece.target));
  };
  std::vector<Statistics> routing(drafts.size());
  parallel_for(drafts.size(), options.threads, [&](std::size_t i) {
    if (i > 0 && progress.stop().stop_requested()) return;
    find_tour(drafts[i], budget.draft_solver_effort, routing[i]);
  });
  std::ranges::stable_sort(drafts, {}, price);
  if (progress.go_on(0.3)) {
    // The best two go on side by side.
    std::vector<SteadyDraft> finalists{drafts[0],
                                       drafts[std::min<std::size_t>(1, drafts.size() - 1)]};
    routing.assign(finalists.size(), {});
    parallel_for(finalists.size(), options.threads, [&](std::size_t i) {
      finalists[i].relay_short_lanes(options.refine ? budget.steady_rounds : 0,
                                     Random{options.seed, i}, progress.part(0.3, 0.8));
      find_tour(finalists[i], budget.steady_solver_effort, routing[i]);
    });
    std::ranges::move(finalists, std::back_inserter(drafts));
  }
  add_routing(statistics, routing[0]);
  statistics.refinement_s += watch.lap_s() - routing[0].matrix_s - routing[0].solve_s;
  return std::move(*std::ranges::min_element(drafts, {}, price));
}

}  // namespace boustro::detail
