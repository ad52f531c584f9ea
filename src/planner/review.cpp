#include "boustro/review.hpp"

#include <numeric>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/mission/detail/aircraft.hpp"
#include "boustro/planner/detail/checks.hpp"
#include "boustro/verify/detail/coverage.hpp"

namespace boustro {
namespace {

using namespace detail;

double out_of_reach_m2(const FreeSpace& free_space, double target_m2, double reach_m) {
  if (area_m2(free_space.areas) - target_m2 < 1e-6) return 0;
  Region spaces;
  for (const FreeSpace::Piece& piece : free_space.pieces) spaces.push_back(piece.space);
  // The edges of free space see all that can be seen outside it, and leave its middle unseen.
  const std::vector<Segment> edges = edges_of(spaces);
  return std::max(0.0, total_area_m2(find_gaps(free_space.areas, edges, reach_m)) -
                           total_area_m2(find_gaps(free_space.target(), edges, reach_m)));
}

VerifyOptions terms_of(const PlannerOptions& options, const PlanRequest& request) {
  VerifyOptions terms{options.sweep_distance, options.wall_distance, {}, request.flown};
  for (const std::optional<Point>& pad :
       {request.start ? request.start : request.home, request.goal}) {
    if (pad) terms.pads.push_back(*pad);
  }
  return terms;
}

/// Fills in the sorties' own figures too.
Summary summarise(std::vector<Sortie>& sorties, const Certificate& certificate,
                  const FreeSpace& free_space, double sweep_distance_m,
                  const RampCostModel& motion) {
  Summary summary;
  for (Sortie& sortie : sorties) {
    const std::vector<double> times_s = leg_times_s(sortie.waypoints, motion);
    const double beyond_route_s = std::max(0.0, sortie.flight_time_s - sortie.path_time_s);
    sortie.path_time_s = std::accumulate(times_s.begin(), times_s.end(), 0.0);
    sortie.flight_time_s = sortie.path_time_s + beyond_route_s;
    sortie.length_m = length_of(sortie.path());
    summary.path_time_s += sortie.path_time_s;
    summary.flight_time_s += sortie.flight_time_s;
    summary.length_m += sortie.length_m;
    summary.waypoints += sortie.waypoints.size();
    for (std::size_t i = 0; i < times_s.size(); ++i) {
      const LegKind kind = sortie.waypoints[i + 1].leg;
      if (kind == LegKind::sweep) summary.sweep_time_s += times_s[i];
      if (kind == LegKind::turn) summary.turn_time_s += times_s[i];
      if (kind == LegKind::transit) summary.transit_time_s += times_s[i];
    }
  }
  summary.target_m2 = certificate.target_m2;
  summary.uncovered_m2 = certificate.uncovered_m2;
  summary.least_clearance_m = certificate.least_clearance_m;
  summary.out_of_reach_m2 =
      out_of_reach_m2(free_space, certificate.target_m2, sweep_distance_m / 2);
  summary.skipped_m2 = area_m2(free_space.skipped);
  summary.cruise_floor_ratio =
      summary.path_time_s * sweep_distance_m * motion.speed_m_s / summary.target_m2;
  return summary;
}

}  // namespace

Review review(const FreeSpace& free_space, std::vector<Sortie> sorties,
              const PlannerOptions& options, const PlanRequest& request) {
  check(options);
  check(request);
  Review result{{.sorties = std::move(sorties)}};
  result.certificate = verify(free_space, result.plan.paths(), terms_of(options, request));
  const Certificate& certificate = result.certificate;
  result.passes = certificate.is_safe() &&
                  (certificate.is_complete() || certificate.gaps[0].area_m2 < request.min_gap_m2);
  for (const Gap& gap : certificate.gaps) result.plan.gaps.push_back(gap.shape);
  result.plan.summary = summarise(result.plan.sorties, certificate, free_space,
                                  options.sweep_distance, {options.speed, options.acceleration});
  result.plan.warnings = free_space.warnings;
  return result;
}

}  // namespace boustro
