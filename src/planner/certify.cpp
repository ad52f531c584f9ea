#include "boustro/planner/detail/certify.hpp"

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/planner/detail/judge_coverage.hpp"
#include "boustro/planner/detail/review_flight.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "boustro/verify/detail/coverage.hpp"

namespace boustro::detail {
namespace {

const char* more_room(const PlainSite& site) {
  if (site.fence.empty()) return "give --overshoot M or a --fence";
  if (!site.drawn_fence) return "widen the fence";
  return site.drawn_fence->empty() ? "raise --overshoot" : "raise --overshoot, widen the fence";
}

/// The ways to give lanes more room, or to have them need less.
std::string cures_for_hidden_ground(const PlainSite& site, const PlannerOptions& options) {
  const bool is_fixed = options.angle_deg || (options.heading && options.heading->fixed_deg);
  return join("a lane needs ",
              fixed(options.aircraft().ramp_m(options.speed) + options.footprint->run_in_m(), 1),
              " m to run in and out; ", more_room(site),
              is_fixed ? ", leave the direction free" : "", ", or lower --speed or --run-in");
}

/// Legs of lanes on which the terrain keeps the aircraft from its cruising speed.
std::size_t slowed_legs(const Plan& plan, const PlannerOptions& options) {
  const Motion motion = options.aircraft();
  // An autopilot flies a short leg no faster than it could from rest to rest.
  const double least_m =
      motion.passing() == Passing::by_turn_m ? 0 : 2 * motion.ramp_m(options.speed);
  std::size_t count = 0;
  for (const Sortie& sortie : plan.sorties) {
    for (std::size_t i = 1; i < sortie.waypoints.size(); ++i) {
      const Waypoint& end = sortie.waypoints[i];
      if (end.leg == LegKind::sweep &&
          (end.speed_m_s || leg_length_m(sortie.waypoints, i) < least_m))
        ++count;
    }
  }
  return count;
}

void check_steady_lanes(const PlainSite& site, const PlannerOptions& options,
                        const PlanRequest& request, Review& result) {
  const std::vector<Gap>& hidden = result.certificate.hidden;
  if (result.plan.bands.empty() && request.flown.empty() && !hidden.empty()) {
    throw NoPlanError("there is no room for a steady lane, as " +
                      cures_for_hidden_ground(site, options));
  }
  if (!hidden.empty()) {
    result.plan.warnings.push_back(join("no safe lane can see ", brief(total_area_m2(hidden)),
                                        " m2 of the target, in ", counted(hidden.size(), "place"),
                                        ", the largest at ", site.position_name(hidden[0].at), ": ",
                                        cures_for_hidden_ground(site, options)));
  }
  if (const std::size_t slowed = slowed_legs(result.plan, options); slowed > 0) {
    result.plan.warnings.push_back(
        join("the terrain slows the aircraft on ", counted(slowed, "part"),
             " of its lanes, which still count as seen; if the sensor needs one speed, lower "
             "--speed, or raise --terrain-tolerance or --climb-rate"));
  }
}

}  // namespace

Plan certified(const PlainSite& site, const FreeSpace& free_space, std::vector<Sortie> sorties,
               const PlannerOptions& options, const PlanRequest& request, double unreached_m2) {
  Review result = review_flight(free_space, std::move(sorties), options, request, unreached_m2);
  const Certificate& certificate = result.certificate;
  const auto failure = [&](std::string_view fault, Point place) {
    return NoPlanError(join("the route failed its own check, ", fault, " at ",
                            site.position_name(place),
                            ", and was withheld; please report the site and the options"));
  };
  if (!certificate.is_safe())
    throw failure("leaving free space", certificate.violations[0].stretch.from);
  if (options.refine && !result.passes) throw failure("leaving a gap", certificate.gaps[0].at);
  // The aircraft may cut its corners by less, down to not at all.
  if (options.refine && options.turns == Turns::smooth &&
      options.aircraft().passing() == Passing::own_curve && !options.footprint) {
    Review sharp{{.sorties = result.plan.sorties}};
    for (Sortie& sortie : sharp.plan.sorties) {
      for (Waypoint& waypoint : sortie.waypoints) waypoint.stop = true;
    }
    judge_coverage(free_space, options, request, sharp);
    const std::vector<Gap>& gaps = sharp.certificate.gaps;
    if (!gaps.empty() && gaps[0].area_m2 >= request.min_gap_m2)
      throw failure("leaving a gap", gaps[0].at);
  }
  if (!certificate.is_complete()) {
    result.plan.warnings.push_back(
        join(fixed(total_area_m2(certificate.gaps), 2), " m2 of the target stay uncovered, in ",
             counted(certificate.gaps.size(), "gap"), ", the largest at ",
             site.position_name(certificate.gaps[0].at)));
  }
  if (options.footprint) check_steady_lanes(site, options, request, result);
  for (const Segment& leg : legs_of(result.plan.paths())) {
    if (length(leg) == 0 || length(leg) >= options.shortest_leg_m - kPromiseM) continue;
    result.plan.warnings.push_back(
        join("a leg at ", site.position_name(leg.from), " is only ", fixed(length(leg), 3),
             " m long, as there is no room for a longer one; an autopilot may skip it"));
    break;
  }
  return std::move(result.plan);
}

}  // namespace boustro::detail
