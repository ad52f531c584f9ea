#pragma once

#include "boustro/planner/detail/best_route.hpp"
#include "boustro/planner/detail/replan.hpp"
#include "boustro/planner/detail/sorties.hpp"

namespace boustro::detail {

struct PiecePlan {
  /// From pad to pad. None if nothing is left to cover.
  std::vector<Route> sorties{};
  std::vector<Ring> cells{};
  std::size_t clusters = 0;
};

inline Endpoints endpoints_of(const Pads& pads) {
  return {pads.start.gate, pads.is_open ? std::nullopt : std::optional{pads.home.gate}};
}

/// The stages of a plan, for one piece. Adds to `statistics`.
template <PathCost Pricing>
PiecePlan plan_piece(const Piece<Pricing>& piece, const Pads& pads, const PlanRequest& request,
                     const SortieSplitter<Pricing>& splitter, const Progress& progress,
                     Statistics& statistics) {
  std::optional<Work> left;
  if (!request.flown.empty() && !(left = work_left(piece, request, statistics))) return {};
  const Work& work = left ? *left : piece.whole_work(statistics);

  const bool is_smooth = piece.options.turns == Turns::smooth;
  const double racing_share = (splitter.has_limits() ? 0.7 : 1) * (is_smooth ? 0.5 : 1);
  std::vector<Winner> best = best_routes(piece, work, endpoints_of(pads), request.min_gap_m2,
                                         progress.part(0, racing_share), statistics);
  const Progress rest = progress.part(racing_share, 1);
  std::vector<Route> sorties = is_smooth ? smooth_sorties(piece, best, splitter, rest)
                                         : stopping_sorties(piece, best[0], splitter, rest);
  const Draft& draft = work.drafts[best[0].draft];
  return {std::move(sorties), draft.cells, draft.work.cells.size() + draft.work.lanes.size()};
}

}  // namespace boustro::detail
