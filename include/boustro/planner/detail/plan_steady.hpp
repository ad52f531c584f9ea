#pragma once

#include "boustro/planner/detail/plan_piece.hpp"
#include "boustro/planner/detail/steady_route.hpp"
#include "boustro/steady/detail/lane_ends.hpp"

namespace boustro::detail {

/// Rids a sortie of legs that its format cannot hold, and takes nothing from its lanes. Longer
/// lanes mend most, and a way round the rest.
template <PathCost Pricing>
void mend_short_links(const Piece<Pricing>& piece, bool may_lengthen_lanes, Route& sortie) {
  if (piece.rules.shortest_leg_m == 0) return;
  const TurnRules rules = turn_rules(piece);
  if (may_lengthen_lanes) LaneEnds{rules, LaneEnds::Rounding::none, sortie}.shape();
  const auto lanes_of = [](const Route& route) {
    std::vector<Segment> lanes;
    for (std::size_t i = 1; i < route.size(); ++i) {
      if (route[i].role == Role::lane) lanes.push_back({route[i - 1].at, route[i].at});
    }
    return lanes;
  };
  const auto holds = [](const Segment& longer, const Segment& lane) {
    return is_on_the_way(longer.from, lane.from, longer.to) &&
           is_on_the_way(longer.from, lane.to, longer.to);
  };
  const std::vector<Segment> lanes = lanes_of(sortie);
  mend_short_legs(piece.rules, nullptr, {&sortie, 1}, [&](const Route& mended) {
    return std::ranges::equal(lanes_of(mended), lanes, holds);
  });
}

/// The route as sorties that fit, with a stop at every corner.
template <PathCost Pricing>
std::vector<Route> steady_sorties(const Piece<Pricing>& piece, const SteadyDraft& draft,
                                  const SortieSplitter<Pricing>& splitter) {
  // Mending takes time and waypoints, so sorties that it overfills are cut again with room for it.
  for (Load spared;;) {
    const SortieSplitter<Pricing> tighter = splitter.less(spared);
    Route route = draft.route;
    if (!tighter.fits(route)) {
      route = tighter.split(route, piece.options.sweep_distance, 2 * draft.lead_m(),
                            piece.options.threads);
      Route direct = relinked(piece.graph.airspace(), piece.graph.pricing(), route);
      if (tighter.fits(direct)) route = std::move(direct);
    }
    std::vector<Route> sorties = tighter.sorties_of(route);
    for (Route& sortie : sorties)
      mend_short_links(piece, piece.options.turns == Turns::stop, sortie);
    if (splitter.fits_each(sorties)) return sorties;
    spared = spared + splitter.aircraft().least_load({}, {2 * piece.rules.shortest_leg_m + 1, 0});
  }
}

/// Rounds the corners within the links, which owe no ground, and then the ends of the lanes.
template <PathCost Pricing>
std::vector<Route> rounded_steadily(const Piece<Pricing>& piece, std::vector<Route> sorties,
                                    LaneEnds::Rounding rounding, const Progress& progress) {
  const auto recast = [&](Role from, Role to) {
    for (Route& sortie : sorties) {
      for (Stop& stop : sortie) stop.role = stop.role == from ? to : stop.role;
    }
  };
  Ground none{piece.target, piece.rules.reach_m};
  none.waive_all();
  recast(Role::lane, Role::pinned);
  sorties = with_smooth_turns(piece, sorties, &none, progress);
  recast(Role::pinned, Role::lane);
  const TurnRules rules = turn_rules(piece);
  for (Route& sortie : sorties) LaneEnds{rules, rounding, sortie}.shape();
  return sorties;
}

/// As plan_piece(), for a sensor that needs steady lanes.
template <PathCost Pricing>
PiecePlan plan_steady(const Piece<Pricing>& piece, std::span<const SteadyPass> passes,
                      const Pads& pads, const PlanRequest& request,
                      const SortieSplitter<Pricing>& splitter, const Progress& progress,
                      Statistics& statistics) {
  const SteadyDraft best = best_steady_route(piece, passes, endpoints_of(pads), request,
                                             progress.part(0, 0.8), statistics);
  if (best.route.empty()) return {};
  const auto cut = [&](const SortieSplitter<Pricing>& limits, const Progress& /*part*/) {
    return steady_sorties(piece, best, limits);
  };
  PiecePlan plan{.clusters = lane_count(best.route)};
  const Progress rest = progress.part(0.8, 1);
  if (piece.options.turns == Turns::stop) {
    plan.sorties = cut(splitter, rest);
    return plan;
  }
  const bool may_shrink =
      piece.options.rounding_m > 0 || (request.altitude && request.altitude->terrain);
  const auto rounded = [&](const std::vector<Route>& sorties, const Progress& part) {
    return rounded_steadily(piece, sorties,
                            may_shrink ? LaneEnds::Rounding::cautious : LaneEnds::Rounding::exact,
                            part);
  };
  const std::vector<Route> whole = cut(splitter.unlimited(), rest);
  plan.sorties = rounded(whole, rest.part(0, 0.5));
  if (splitter.fits_each(plan.sorties)) return plan;
  const Aircraft& aircraft = splitter.aircraft();
  const double gain = aircraft.load(whole[0]).time_s / aircraft.load(plan.sorties[0]).time_s - 1;
  plan.sorties = cut_and_rounded(splitter, gain, cut, rounded, rest.part(0.5, 1));
  return plan;
}

}  // namespace boustro::detail
