#pragma once

#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/planner/detail/workspace.hpp"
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

/// The ground less each group of touching `gaps` that is smaller than `min_gap_m2`.
inline std::shared_ptr<const Ground> waived(const Ground& ground, const Shards& gaps,
                                            double min_gap_m2) {
  auto rest = std::make_shared<Ground>(ground);
  rest->waive(gaps, min_gap_m2);
  return rest;
}

/// What the tracks leave of the workspace's target, less what is waived.
template <FlightCost Costs>
std::shared_ptr<const Ground> ground_after(const std::vector<Path>& flown,
                                           const Workspace<Costs>& workspace,
                                           const Problem& problem) {
  auto ground =
      std::make_shared<const Ground>(workspace.target, workspace.rules.reach_m, legs_of(flown),
                                     problem.flown.reach_m(workspace.pass.spacing_m));
  const double min_gap_m2 = problem.sensing.min_gap_m2;
  return flown.empty() || min_gap_m2 == 0 ? ground : waived(*ground, ground->shards(), min_gap_m2);
}

/// What there is to do where every leg counts, after the tracks that are `flown`. Nothing if that
/// is all waived. Adds to `statistics`.
template <FlightCost Costs>
std::optional<Work> work_after(const std::vector<Path>& flown, const Workspace<Costs>& workspace,
                               const Problem& problem, Statistics& statistics) {
  const bool refines = problem.search.refines;
  const double reach_m = workspace.rules.reach_m;
  const Region& target = workspace.target;
  const auto drafts_for = [&](const Region& part) {
    if (workspace.method.solver.needs_matrix) check_matrix_limit(workspace.rules.airspace);
    // The target reaches beyond the space, by the files' precision.
    return workspace.drafts_for(
        problem.files.precision_m > 0 ? intersection(part, {workspace.space}) : part,
        refines ? problem.search.budget.phases[0].candidates : 1, problem, {}, statistics);
  };
  if (flown.empty()) {
    return workspace.whole_work([&] {
      return Work{drafts_for(target),
                  refines ? std::make_shared<const Ground>(target, reach_m) : nullptr};
    });
  }
  // What is flown needs no allowance for a file's precision.
  const double credited_m = problem.flown.reach_m(workspace.pass.spacing_m);
  const double min_gap_m2 = problem.sensing.min_gap_m2;
  const std::vector<Segment> legs = legs_of(flown);
  const std::vector<Gap> gaps = find_gaps(target, legs, credited_m);
  if (gaps.empty() || gaps[0].area_m2 < min_gap_m2) return std::nullopt;
  // Smaller gaps get spurs and no lanes.
  const double for_spurs_m2 = refines ? reach_m * reach_m / 4 : 0;
  Work work{drafts_for(region_of(gaps, std::max(min_gap_m2, for_spurs_m2), target)), nullptr};
  if (!refines) return work;
  work.ground = ground_after(flown, workspace, problem);
  return work;
}

}  // namespace boustro::detail
