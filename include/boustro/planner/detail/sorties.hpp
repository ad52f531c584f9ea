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

/// Sorties are cut before they are rounded, so they are cut for a battery that is larger by the
/// `gain` of rounding on the whole. If one then overruns, they are cut again with less hope.
template <PathCost Pricing, std::invocable<const SortieSplitter<Pricing>&, const Progress&> Cut,
          std::invocable<const std::vector<Route>&, const Progress&> Round>
std::vector<Route> cut_and_rounded(const SortieSplitter<Pricing>& splitter, double gain, Cut cut,
                                   Round rounded, const Progress& progress) {
  for (const double hope : {0.85, 0.5}) {
    if (progress.stop().stop_requested()) break;
    try {
      std::vector<Route> smooth = rounded(
          cut(splitter.stretched(1 + hope * gain), progress.part(0, 0.3)), progress.part(0.3, 1));
      if (splitter.fits_each(smooth)) return smooth;
    } catch (const NoPlanError&) {
      break;  // The true limits give the true message.
    }
  }
  const std::vector<Route> stopping = cut(splitter, progress);
  const std::vector<Route> smooth = rounded(stopping, progress);
  return splitter.fits_each(smooth) ? smooth : stopping;
}

/// Rounds the finalists side by side, and puts the quickest first.
template <PathCost Pricing>
std::vector<Route> smooth_sorties(const Piece<Pricing>& piece, std::vector<Winner>& finalists,
                                  const SortieSplitter<Pricing>& splitter,
                                  const Progress& progress) {
  const auto rounded = [&](const std::vector<Route>& sorties, const Progress& part) {
    return with_smooth_turns(piece, sorties, finalists[0].ground.get(), part);
  };
  const auto time_s = [&](const std::vector<Route>& sorties) {
    return splitter.aircraft().load(sorties[0]).time_s;
  };
  std::vector<std::vector<Route>> wholes;
  wholes.reserve(finalists.size());
  for (const Winner& finalist : finalists)
    wholes.push_back(stopping_sorties(piece, finalist, splitter.unlimited(), progress));
  std::vector<std::vector<Route>> smooths(wholes.size());
  parallel_for(wholes.size(), piece.options.threads, [&](std::size_t i) {
    smooths[i] = rounded(wholes[i], progress.part(0, splitter.has_limits() ? 0.4 : 1));
  });
  const std::size_t quickest = time_s(smooths.back()) < time_s(smooths[0]) ? smooths.size() - 1 : 0;
  std::swap(finalists[0], finalists[quickest]);
  if (splitter.fits_each(smooths[quickest])) return smooths[quickest];
  const auto cut = [&](const SortieSplitter<Pricing>& limits, const Progress& part) {
    return stopping_sorties(piece, finalists[0], limits, part);
  };
  return cut_and_rounded(splitter, time_s(wholes[quickest]) / time_s(smooths[quickest]) - 1, cut,
                         rounded, progress.part(0.4, 1));
}

}  // namespace boustro::detail
