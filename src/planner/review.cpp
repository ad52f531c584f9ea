#include "boustro/review.hpp"

#include <numeric>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/mission/detail/aircraft.hpp"
#include "boustro/motion/detail/flown_path.hpp"
#include "boustro/planner/detail/checks.hpp"
#include "boustro/planner/detail/judge_coverage.hpp"
#include "boustro/planner/detail/name_passes.hpp"
#include "boustro/planner/detail/review_flight.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/verify/detail/clearance.hpp"
#include "boustro/verify/detail/coverage.hpp"

namespace boustro {
namespace {

using namespace detail;

void add_turns(const std::vector<Sortie>& sorties, const PlannerOptions& options,
               VerifyOptions& terms) {
  const Motion motion = options.aircraft();
  for (std::size_t path = 0; path < sorties.size(); ++path) {
    const std::vector<Waypoint>& waypoints = sorties[path].waypoints;
    for (std::size_t i = 0; i < waypoints.size(); ++i) {
      const Path turn = positions_of(fine_turn(motion, waypoints, i, options.speed));
      if (turn.size() > 1) terms.cut_corners.push_back({path, i, turn_envelope(motion, turn)});
    }
  }
}

void check_turns(const std::vector<Sortie>& sorties) {
  constexpr double kRoundingM = 0.03;
  for (const Sortie& sortie : sorties) {
    for (std::size_t i = 1; i < sortie.waypoints.size(); ++i) {
      const double before_m = sortie.waypoints[i - 1].turn_m;
      const double after_m = sortie.waypoints[i].turn_m;
      if (!(before_m >= 0 && after_m >= 0 &&
            before_m + after_m <= leg_length_m(sortie.waypoints, i) + kRoundingM)) {
        throw InputError(join("the curves at waypoints ", i, " and ", i + 1,
                              " do not fit on the leg between them; make their turns smaller"));
      }
    }
  }
}

VerifyOptions terms_of(const PlannerOptions& options, const PlanRequest& request) {
  VerifyOptions terms{options.sweep_distance, options.clearance_m(), request.other_pads,
                      request.flown};
  for (const std::optional<Point>& pad :
       {request.start ? request.start : request.home, request.goal}) {
    if (pad) terms.pads.push_back(*pad);
  }
  return terms;
}

/// Fills in the sorties' own figures too.
Summary summarise(std::vector<Sortie>& sorties, const Certificate& certificate,
                  const FreeSpace& free_space, const PlannerOptions& options) {
  const double sweep_distance_m = options.sweep_distance;
  Summary summary{.allowance_m = options.allowance_m, .drawn_m2 = area_m2(free_space.areas)};
  for (Sortie& sortie : sorties) {
    const std::vector<double> times_s =
        route_times_s(sortie.waypoints, options.aircraft(), options.speed);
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
  summary.skipped_m2 = area_m2(free_space.skipped);
  summary.cruise_floor_ratio =
      summary.path_time_s * sweep_distance_m * options.speed / summary.target_m2;
  return summary;
}

}  // namespace

double detail::out_of_reach_m2(const FreeSpace& free_space, const PlannerOptions& options) {
  const Region target = free_space.target();
  const double beyond_target_m2 = std::max(0.0, area_m2(free_space.areas) - area_m2(target));
  // Steady lanes are not asked for any ground beyond the target.
  if (options.footprint) return beyond_target_m2;
  if (beyond_target_m2 < 1e-6) return 0;
  Region spaces;
  for (const FreeSpace::Piece& piece : free_space.pieces) spaces.push_back(piece.space);
  // The edges of free space see all that can be seen outside it, and leave its middle unseen.
  const std::vector<Segment> edges = edges_of(spaces);
  const double reach_m = options.sweep_distance / 2;
  return std::max(0.0, total_area_m2(find_gaps(free_space.areas, edges, reach_m)) -
                           total_area_m2(find_gaps(target, edges, reach_m)));
}

Review detail::review_flight(const FreeSpace& free_space, std::vector<Sortie> sorties,
                             const PlannerOptions& options, const PlanRequest& request,
                             double unreached_m2) {
  Review result{{.sorties = std::move(sorties)}};
  check_turns(result.plan.sorties);
  VerifyOptions terms = terms_of(options, request);
  add_turns(result.plan.sorties, options, terms);
  result.certificate = judge_safety(free_space, result.plan.paths(), terms);
  judge_coverage(free_space, options, request, result);
  const Certificate& certificate = result.certificate;
  result.passes = certificate.is_safe() &&
                  (certificate.is_complete() || certificate.gaps[0].area_m2 < request.min_gap_m2);
  result.plan.summary = summarise(result.plan.sorties, certificate, free_space, options);
  result.plan.summary.out_of_reach_m2 = unreached_m2;
  result.plan.warnings = free_space.warnings;
  return result;
}

Review review(const FreeSpace& free_space, std::vector<Sortie> sorties,
              const PlannerOptions& options, const PlanRequest& request) {
  check(options);
  check(request);
  const double unreached_m2 = out_of_reach_m2(free_space, options);
  Review as_given = review_flight(free_space, std::move(sorties), options, request, unreached_m2);
  if (!options.crosshatch_m || options.footprint || as_given.certificate.is_complete())
    return as_given;
  std::optional<std::vector<Sortie>> named =
      with_passes_named(as_given.plan.sorties, free_space, options, request);
  if (!named) return as_given;
  Review parted = review_flight(free_space, *std::move(named), options, request, unreached_m2);
  return parted.certificate.uncovered_m2 < as_given.certificate.uncovered_m2 ? parted : as_given;
}

}  // namespace boustro
