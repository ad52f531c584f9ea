#pragma once

#include "boustro/planner/detail/judge_coverage.hpp"
#include "boustro/planner/detail/piece.hpp"
#include "boustro/planner/detail/waiver.hpp"
#include "boustro/verify/detail/coverage.hpp"

namespace boustro::detail {

/// The gaps of `least_m2` or more, as a part of the target.
inline Region region_of(const std::vector<Gap>& gaps, double least_m2, const Region& target) {
  Region missed;
  for (const Gap& gap : gaps) {
    Polygon polygon{cleaned(gap.shape.outline)};
    if (gap.area_m2 < least_m2 || polygon.outline.empty()) continue;
    for (const Ring& hole : gap.shape.holes) polygon.holes.push_back(cleaned(hole));
    std::erase(polygon.holes, Ring{});
    missed.push_back(std::move(polygon));
  }
  // Chords stand for arcs in a gap's outline, and may cut a corner of an obstacle.
  return missed.empty() ? missed : intersection(missed, target);
}

/// What the request's earlier flights have left to do. Nothing if that is all waived.
template <PathCost Pricing>
std::optional<Work> work_left(const Piece<Pricing>& piece, const PlanRequest& request,
                              Statistics& statistics) {
  // What is flown needs no allowance for rounding.
  const double credited_m = flown_reach_m(request, piece.options.sweep_distance);
  const double reach_m = piece.rules.reach_m;
  const std::vector<Segment> flown = legs_of(request.flown);
  const std::vector<Gap> gaps = find_gaps(piece.target, flown, credited_m);
  if (gaps.empty() || gaps[0].area_m2 < request.min_gap_m2) return std::nullopt;
  const double for_spurs_m2 =
      piece.options.refine ? kTuning.racing.least_replanned_reaches2 * reach_m * reach_m : 0;
  Work work{
      piece.drafts_for(region_of(gaps, std::max(request.min_gap_m2, for_spurs_m2), piece.target),
                       statistics),
      nullptr};
  if (!piece.options.refine) return work;
  work.ground = std::make_shared<const Ground>(piece.target, reach_m, flown, credited_m);
  if (request.min_gap_m2 > 0)
    work.ground = waived(*work.ground, work.ground->shards(), request.min_gap_m2);
  return work;
}

}  // namespace boustro::detail
