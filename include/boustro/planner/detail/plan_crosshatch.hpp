#pragma once

#include "boustro/planner/detail/passes.hpp"
#include "boustro/planner/detail/plan_piece.hpp"

namespace boustro::detail {

/// Adds the second pass to the first. Its first sortie goes on from the last if the two fit one.
template <PathCost Pricing>
PiecePlan joined_passes(PiecePlan first, PiecePlan second,
                        const SortieSplitter<Pricing>& splitter) {
  if (!first.sorties.empty() && !second.sorties.empty()) {
    Route both = first.sorties.back();
    both.insert(both.end(), second.sorties[0].begin() + 1, second.sorties[0].end());
    if (splitter.fits_one(both)) {
      first.sorties.pop_back();
      second.sorties[0] = std::move(both);
    }
  }
  std::ranges::move(second.sorties, std::back_inserter(first.sorties));
  first.clusters += second.clusters;
  return first;
}

/// As plan_piece(), for a crosshatch whose every leg counts. Each pass is a whole plan, since its
/// turns cover ground too, and the second begins where the first ends. If that needs more than one
/// battery, they meet at home.
template <PathCost Pricing>
PiecePlan plan_crosshatch(const std::array<const Piece<Pricing>*, 2>& passes, const Pads& pads,
                          const PlanRequest& request, const Aircraft& aircraft,
                          const Progress& progress, Statistics& statistics) {
  const PlannerOptions& options = passes[0]->options;
  const auto flown = ways_by_pass(earlier_flights(request), options, *options.angle_deg);
  const auto splitter_for = [&](std::size_t pass, const Pads& own, const SortieLimits& limits) {
    const Piece<Pricing>& piece = *passes.at(pass);
    return SortieSplitter<Pricing>{piece.rules, aircraft, own, limits, piece.minimises_time};
  };
  const auto plan = [&](std::size_t pass, const Pads& own, const SortieLimits& limits,
                        const Progress& part) {
    PlanRequest rest = request;
    rest.flown = flown.at(pass);
    PiecePlan one =
        plan_piece(*passes.at(pass), own, rest, splitter_for(pass, own, limits), part, statistics);
    for (Route& sortie : one.sorties) {
      for (Stop& stop : sortie) stop.pass = static_cast<std::uint8_t>(pass + 1);
    }
    return one;
  };
  const SortieSplitter<Pricing> splitter = splitter_for(0, pads, request.limits);
  const double half = splitter.has_limits() ? 0.2 : 0.5;
  const PiecePlan first = plan(0, {pads.start, pads.home, true}, {}, progress.part(0, half));
  if (first.sorties.empty()) return plan(1, pads, request.limits, progress.part(half, 1));
  const Point end = first.sorties[0].back().at;
  const PiecePlan second =
      plan(1, {{end, end}, pads.home, pads.is_open}, {}, progress.part(half, 2 * half));
  if (second.sorties.empty()) return plan(0, pads, request.limits, progress.part(2 * half, 1));
  if (PiecePlan whole = joined_passes(first, second, splitter.unlimited());
      splitter.fits_each(whole.sorties))
    return whole;
  PiecePlan out = plan(0, {pads.start, pads.home}, request.limits, progress.part(0.4, 0.7));
  return joined_passes(
      std::move(out),
      plan(1, {pads.home, pads.home, pads.is_open}, request.limits, progress.part(0.7, 1)),
      splitter);
}

}  // namespace boustro::detail
