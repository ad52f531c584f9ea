#pragma once

#include "boustro/planner/detail/batteries.hpp"
#include "boustro/planner/detail/best_route.hpp"
#include "boustro/planner/detail/replan.hpp"
#include "boustro/refine/detail/short_legs.hpp"

namespace boustro::detail {

struct PiecePlan {
  /// From pad to pad. None if nothing is left to cover.
  std::vector<Route> sorties;
  std::vector<Ring> cells;
  std::size_t clusters = 0;
};

/// The stages of a plan, for one piece. Adds to `statistics`.
template <PathCost Pricing>
PiecePlan plan_piece(const Piece<Pricing>& piece, const Pads& pads, const PlanRequest& request,
                     const SortieSplitter<Pricing>& splitter, const Progress& progress,
                     Statistics& statistics) {
  std::optional<Work> left;
  if (!request.flown.empty() && !(left = work_left(piece, request, statistics))) return {};
  const Work& work = left ? *left : piece.whole_work(statistics);

  const double racing_share = splitter.has_limits() ? 0.7 : 1;
  const Endpoints endpoints{pads.start.gate,
                            pads.is_open ? std::nullopt : std::optional{pads.home.gate}};
  Winner best = best_route(piece, work, endpoints, request.min_gap_m2,
                           progress.part(0, racing_share), statistics);
  if (!splitter.fits(best.route)) {
    best.route = split_for_batteries(piece, best.route, splitter, best.ground.get(),
                                     progress.part(racing_share, 1));
  }
  std::vector<Route> sorties = splitter.sorties_of(best.route);
  mend_short_legs(piece.rules, best.ground.get(), sorties,
                  [&](const Route& sortie) { return splitter.fits_one(sortie); });
  const Draft& draft = work.drafts[best.draft];
  return {std::move(sorties), draft.cells, draft.work.cells.size() + draft.work.lanes.size()};
}

}  // namespace boustro::detail
