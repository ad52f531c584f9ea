#pragma once

#include "boustro/mission/detail/sortie_splitter.hpp"
#include "boustro/support/detail/progress.hpp"

namespace boustro::detail {

/// A search that has found one route or more, the `finalists()`, and can finish each.
///
/// - `cut(finalist, splitter, progress)` is it as sorties that fit, with a stop at every corner.
/// - `rounded(sorties, progress)` is those with smooth turns.
template <class Found, class Costs>
concept FoundRoutes = requires(const Found& found, std::size_t finalist,
                               const SortieSplitter<Costs>& splitter,
                               const std::vector<Route>& sorties, const Progress& progress) {
  { found.finalists() } -> std::same_as<std::size_t>;
  { found.cut(finalist, splitter, progress) } -> std::same_as<std::vector<Route>>;
  { found.rounded(sorties, progress) } -> std::same_as<std::vector<Route>>;
};

struct Finished {
  /// From pad to pad.
  std::vector<Route> sorties;
  std::size_t finalist = 0;
};

/// Sorties are cut before they are rounded, so they are cut for a battery that is larger by a share
/// of the `gain` of rounding on the whole. If one then overruns, they are cut again with a smaller
/// share.
template <FlightCost Costs, FoundRoutes<Costs> Found>
std::vector<Route> cut_and_rounded(const Found& found, std::size_t finalist,
                                   const SortieSplitter<Costs>& splitter, double gain,
                                   const Progress& progress) {
  for (const double share : {0.85, 0.5}) {
    if (progress.stop().stop_requested()) break;
    try {
      std::vector<Route> smooth = found.rounded(
          found.cut(finalist, splitter.stretched(1 + share * gain), progress.part(0, 0.3)),
          progress.part(0.3, 1));
      if (splitter.fits_each(smooth)) return smooth;
    } catch (const NoPlanError&) {
      break;  // The true limits give the true message.
    }
  }
  const std::vector<Route> stopping = found.cut(finalist, splitter, progress);
  const std::vector<Route> smooth = found.rounded(stopping, progress);
  return splitter.fits_each(smooth) ? smooth : stopping;
}

/// The best finalist as sorties. Smooth ones are rounded side by side, and the cheapest is taken.
template <FlightCost Costs, FoundRoutes<Costs> Found>
Finished finished(const Found& found, const Problem& problem, const SortieSplitter<Costs>& splitter,
                  const Progress& progress) {
  if (problem.vehicle.turns == Turns::stop) return {found.cut(0, splitter, progress)};
  const auto cost_s = [&](const std::vector<Route>& sorties) {
    return splitter.maker().load(sorties[0]).cost;
  };
  std::vector<std::vector<Route>> wholes;
  for (std::size_t i = 0; i < found.finalists(); ++i)
    wholes.push_back(found.cut(i, splitter.unlimited(), progress));
  std::vector<std::vector<Route>> smooths(wholes.size());
  parallel_for(wholes.size(), problem.search.threads, [&](std::size_t i) {
    smooths[i] = found.rounded(wholes[i], progress.part(0, splitter.has_limits() ? 0.4 : 1));
  });
  const std::size_t best = cost_s(smooths.back()) < cost_s(smooths[0]) ? smooths.size() - 1 : 0;
  if (splitter.fits_each(smooths[best])) return {smooths[best], best};
  const double gain = cost_s(wholes[best]) / cost_s(smooths[best]) - 1;
  return {cut_and_rounded(found, best, splitter, gain, progress.part(0.4, 1)), best};
}

}  // namespace boustro::detail
