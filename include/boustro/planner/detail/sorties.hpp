#pragma once

#include "boustro/planner/detail/batteries.hpp"
#include "boustro/planner/detail/best_route.hpp"
#include "boustro/planner/detail/smoothing.hpp"
#include "boustro/refine/detail/short_legs.hpp"

namespace boustro::detail {

/// The route as sorties that fit, with a stop at every corner.
template <PathCost Pricing>
std::vector<Route> stopping_sorties(const Piece<Pricing>& piece, const Winner& best,
                                    const SortieSplitter<Pricing>& splitter,
                                    const Progress& progress) {
  std::vector<Route> sorties = splitter.sorties_of(
      splitter.fits(best.route)
          ? best.route
          : split_for_batteries(piece, best.route, splitter, best.ground.get(), progress));
  mend_short_legs(piece.rules, best.ground.get(), sorties,
                  [&](const Route& sortie) { return splitter.fits_one(sortie); });
  return sorties;
}

/// Sorties are cut before they are rounded, so they are cut for a battery that is larger by what
/// rounding saves on the whole. If one then overruns, they are cut again with less hope.
template <PathCost Pricing>
std::vector<Route> smooth_sorties(const Piece<Pricing>& piece, const Winner& best,
                                  const SortieSplitter<Pricing>& splitter,
                                  const Progress& progress) {
  const std::size_t rounds = budget_for(piece.options.effort).rounding_rounds;
  const auto rounded = [&](const std::vector<Route>& sorties, const Progress& part) {
    return with_smooth_turns(piece, sorties, best.ground.get(), rounds, part);
  };
  const auto all_fit = [&](const std::vector<Route>& sorties) {
    return std::ranges::all_of(sorties,
                               [&](const Route& sortie) { return splitter.fits_one(sortie); });
  };
  const std::vector<Route> whole = stopping_sorties(piece, best, splitter.unlimited(), progress);
  std::vector<Route> smooth = rounded(whole, progress.part(0, splitter.has_limits() ? 0.4 : 1));
  if (all_fit(smooth)) return smooth;

  const Progress rest = progress.part(0.4, 1);
  const double gain =
      splitter.aircraft().load(whole[0]).time_s / splitter.aircraft().load(smooth[0]).time_s - 1;
  for (const double hope : {0.85, 0.5}) {
    try {
      smooth = rounded(
          stopping_sorties(piece, best, splitter.stretched(1 + hope * gain), rest.part(0, 0.3)),
          rest.part(0.3, 1));
      if (all_fit(smooth)) return smooth;
    } catch (const NoPlanError&) {
      break;  // The true limits give the true message.
    }
  }
  const std::vector<Route> stopping = stopping_sorties(piece, best, splitter, rest);
  smooth = rounded(stopping, rest);
  return all_fit(smooth) ? smooth : stopping;
}

}  // namespace boustro::detail
