#pragma once

#include "boustro/mission/detail/sortie_splitter.hpp"
#include "boustro/planner/detail/budget.hpp"
#include "boustro/planner/detail/piece.hpp"
#include "boustro/planner/detail/progress.hpp"
#include "boustro/refine/detail/refiner.hpp"

namespace boustro::detail {

/// The route cut into sorties that fit, and then improved as far as they still do: the ways home
/// cover ground too, and the order within each sortie can adapt to them.
template <PathCost Pricing>
Route split_for_batteries(const Piece<Pricing>& piece, const Route& route,
                          const SortieSplitter<Pricing>& splitter, const Ground* ground,
                          const Progress& progress) {
  Route cut = splitter.split(route, piece.options.sweep_distance, 0, piece.options.threads);
  if (ground == nullptr || progress.stop().stop_requested()) return cut;
  Refiner<Pricing> refiner{piece.rules, *ground, cut};
  refiner.set_guard([&](const Route& candidate) { return splitter.fits(candidate); });
  refiner.polish_all(progress.stop());
  // Half of the last heat, at half its temperature, since the route is good already.
  const Heat heat = budget_for(piece.options).heats.back();
  Random random{piece.options.seed};
  refiner.anneal(moves_for(heat, std::min(lane_count(cut), kTuning.racing.most_guarded_lanes)) / 2,
                 heat.hot / 2, 0, random, [&](double share) { return progress.go_on(share); });
  return splitter.fits(refiner.route()) && refiner.cost() < piece.rules.route_cost(cut)
             ? refiner.route()
             : cut;
}

}  // namespace boustro::detail
