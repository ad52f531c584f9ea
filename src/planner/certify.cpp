#include "boustro/planner/detail/certify.hpp"

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/verify/detail/checks.hpp"
#include "boustro/verify/detail/coverage.hpp"
#include "boustro/wing/detail/wing_pads.hpp"

namespace boustro::detail {
namespace {

Message more_room(const PlainSite& site) {
  if (site.fence.empty()) return say("give ", Setting::overshoot, " or a ", Setting::fence);
  if (!site.drawn_fence) return "widen the fence";
  return say("raise ", Setting::overshoot, site.drawn_fence->empty() ? "" : ", widen the fence");
}

/// The ways to give lanes more room, or to have them need less.
Message cures_for_hidden_ground(const PlainSite& site, const Problem& problem) {
  const SteadyPass& pass = problem.sensing.steady_passes[0];
  if (pass.turning) return cure_for_wing(site, problem);
  return say("a lane needs ",
             fixed(pass.motion.ramp_m(pass.speed_m_s) + pass.footprint.run_in_m(), 1),
             " m to run in and out; ", more_room(site),
             pass.keeps_axis ? ", leave the direction free" : "", ", or lower ", Setting::speed,
             " or ", Setting::run_in);
}

/// Legs of lanes on which the terrain keeps the aircraft from its cruising speed.
std::size_t slowed_legs(const Plan& plan, const Vehicle& vehicle) {
  const Motion& motion = vehicle.motion;
  if (motion.passing() == Passing::always) return 0;
  // An autopilot flies a short leg no faster than it could from rest to rest.
  const double least_m =
      motion.passing() == Passing::by_turn_m ? 0 : 2 * motion.ramp_m(vehicle.speed_m_s);
  std::size_t count = 0;
  for (const Sortie& sortie : plan.sorties) {
    for (std::size_t i = 1; i < sortie.waypoints.size(); ++i) {
      const Waypoint& end = sortie.waypoints[i];
      if (is_work(end.leg) && end.senses && end.ground_m &&
          (end.speed_m_s || leg_length_m(sortie.waypoints, i) < least_m))
        ++count;
    }
  }
  return count;
}

void check_steady_lanes(const PlainSite& site, const Problem& problem, Review& result) {
  const std::vector<Gap>& hidden = result.certificate.hidden;
  const Message cures = cures_for_hidden_ground(site, problem);
  const auto warn = [&](const Message& message) {
    result.plan.warnings.push_back(message.text(problem.naming));
  };
  if (result.plan.bands.empty() && !problem.flown.is_any && !hidden.empty())
    throw NoPlanError(say("there is no room for a steady lane, as ", cures));
  if (!hidden.empty()) {
    warn(say("no safe lane can see ", brief(total_area_m2(hidden)), " m2 of the target, in ",
             counted(hidden.size(), "place"), ", the largest at ", site.position_name(hidden[0].at),
             ": ", cures));
  }
  if (const std::size_t slowed = slowed_legs(result.plan, problem.vehicle); slowed > 0) {
    warn(say("the terrain slows the aircraft on ", counted(slowed, "part"),
             " of its lanes, which still count as seen; if the sensor needs one speed, lower ",
             Setting::speed, ", or raise ", Setting::terrain_tolerance, " or ",
             Setting::climb_rate));
  }
}

/// An aircraft that rounds corners as it sees fit may cut them by less, down to not at all.
Certificate with_sharp_corners(std::vector<Sortie> sorties, const FreeSpace& free_space,
                               const Problem& problem) {
  for (Sortie& sortie : sorties) {
    for (Waypoint& waypoint : sortie.waypoints) waypoint.stop = true;
  }
  Certificate certificate;
  CoverageCheck{problem.sensing.passes, problem.flown}.check(
      {free_space, sorties, problem.vehicle.motion, problem.vehicle.speed_m_s}, certificate);
  return certificate;
}

}  // namespace

Plan certified(const PlainSite& site, const FreeSpace& free_space, std::vector<Sortie> sorties,
               const Problem& problem, double unreached_m2) {
  const Vehicle& vehicle = problem.vehicle;
  Review result = review_flight(free_space, std::move(sorties), problem, unreached_m2);
  const Certificate& certificate = result.certificate;
  const auto failure = [&](std::string_view fault, Point place) {
    return NoPlanError(join("the route failed its own check, ", fault, " at ",
                            site.position_name(place),
                            ", and was withheld; please report the site and the options"));
  };
  const auto require_complete = [&](const Certificate& verdict) {
    if (problem.search.refines && verdict.has_gap_of(problem.sensing.min_gap_m2))
      throw failure("leaving a gap", std::ranges::max_element(verdict.gaps, {}, &Gap::area_m2)->at);
  };
  if (!certificate.is_safe()) {
    const Violation& first = certificate.violations[0];
    throw failure(first.headroom_m ? "passing too low" : "leaving free space", first.stretch.from);
  }
  require_complete(certificate);
  if (vehicle.turns == Turns::smooth && vehicle.motion.passing() == Passing::own_curve &&
      !problem.sensing.is_steady())
    require_complete(with_sharp_corners(result.plan.sorties, free_space, problem));
  if (!certificate.breaches.empty()) {
    const Breach& breach = certificate.breaches[0];
    throw NoPlanError(say("the plan was withheld, as sortie ", breach.sortie + 1, " ", breach.what,
                          breach.at ? ", at " + site.position_name(*breach.at) : ""));
  }
  if (!certificate.is_complete()) {
    result.plan.warnings.push_back(
        join(fixed(total_area_m2(certificate.gaps), 2), " m2 of the target stay uncovered, in ",
             counted(certificate.gaps.size(), "gap"), ", the largest at ",
             site.position_name(certificate.gaps[0].at)));
  }
  if (problem.sensing.is_steady()) check_steady_lanes(site, problem, result);
  for (const Segment& leg : legs_of(result.plan.paths())) {
    if (vehicle.wing || length(leg) == 0 || length(leg) >= vehicle.shortest_leg_m - kPromiseM)
      continue;
    result.plan.warnings.push_back(
        join("a leg at ", site.position_name(leg.from), " is only ", fixed(length(leg), 3),
             " m long, as there is no room for a longer one; an autopilot may skip it"));
    break;
  }
  return std::move(result.plan);
}

}  // namespace boustro::detail
