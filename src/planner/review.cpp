#include "boustro/review.hpp"

#include <numeric>

#include "boustro/fleet/detail/launches.hpp"
#include "boustro/geometry/detail/rings.hpp"
#include "boustro/height/detail/skyline.hpp"
#include "boustro/mission/detail/sortie_maker.hpp"
#include "boustro/motion/detail/flown_path.hpp"
#include "boustro/planner/detail/certify.hpp"
#include "boustro/planner/detail/released_options.hpp"
#include "boustro/vehicle/detail/energy.hpp"
#include "boustro/verify/detail/checks.hpp"
#include "boustro/verify/detail/coverage.hpp"
#include "boustro/wing/detail/wing_sortie.hpp"

namespace boustro {
namespace {

using namespace detail;

/// The caller's come first, so that they cannot undo what ours find.
std::vector<AnyCheck> checks_for(const Problem& problem, std::span<const Problem> aircraft) {
  const Vehicle& vehicle = problem.vehicle;
  ClearanceCheck clearance{problem.clearance_m, problem.other_pads, problem.pads};
  for (const std::optional<Point>& pad :
       {vehicle.start || !problem.pads.empty() ? vehicle.start : problem.home, vehicle.goal}) {
    if (pad) clearance.pads.push_back(*pad);
  }
  std::vector<AnyCheck> checks = problem.checks;
  checks.emplace_back(std::move(clearance));
  checks.emplace_back(HeadroomCheck{problem.clearance_m});
  if (problem.sensing.is_steady()) {
    checks.emplace_back(SteadyCheck{problem.sensing.steady_passes, problem.flown});
  } else {
    checks.emplace_back(CoverageCheck{problem.sensing.passes, problem.flown});
  }
  if (vehicle.wing)
    checks.emplace_back(WingCheck{*vehicle.wing, vehicle.wind, problem.clearance_m});
  LimitsCheck limits;
  for (const Problem& own : aircraft) limits.by_aircraft.push_back(own.vehicle.limits);
  checks.emplace_back(std::move(limits));
  if (problem.fleet)
    checks.emplace_back(SeparationCheck{problem.fleet->separation, problem.fleet->swap_time_s});
  return checks;
}

/// Fills in the sorties' own figures too.
Summary summary_of(std::vector<Sortie>& sorties, std::span<const Problem> aircraft, bool is_fleet) {
  Summary summary{.allowance_m = aircraft[0].vehicle.allowance_m};
  for (Sortie& sortie : sorties) {
    const std::size_t number = sortie.slot.value_or(Slot{}).aircraft;
    if (number < 1 || number > aircraft.size())
      throw InputError(
          say("a sortie is for aircraft ", number, "; give a ", Setting::fleet, " that has it"));
    const Problem& problem = aircraft[number - 1];
    const Vehicle& vehicle = problem.vehicle;
    const std::vector<double> times_s =
        route_times_s(sortie.waypoints, vehicle.motion, vehicle.speed_m_s);
    const double beyond_route_s = std::max(0.0, sortie.flight_time_s - sortie.path_time_s);
    sortie.path_time_s = std::accumulate(times_s.begin(), times_s.end(), 0.0);
    sortie.flight_time_s = sortie.path_time_s + beyond_route_s;
    sortie.length_m =
        length_of(positions_of(binding_way(vehicle.motion, sortie.waypoints, vehicle.speed_m_s)));
    if (is_fleet) {
      fill_slot(sortie, problem);
      summary.finish_s = std::max(summary.finish_s.value_or(0), sortie.slot->touch_down_s);
    }
    summary.path_time_s += sortie.path_time_s;
    summary.flight_time_s += sortie.flight_time_s;
    summary.length_m += sortie.length_m;
    if (vehicle.power) {
      sortie.energy_wh = energy_wh(sortie.waypoints, sortie.flight_time_s, vehicle);
      summary.energy_wh = summary.energy_wh.value_or(0) + *sortie.energy_wh;
    }
    // A log does not say where the sprayer was on.
    if (problem.sensing.sprayer && !sortie.waypoints.empty() && !sortie.waypoints[0].time_s) {
      sortie.litres = sprayed_m(sortie.waypoints) * problem.sensing.litres_per_m();
      summary.litres = summary.litres.value_or(0) + *sortie.litres;
    }
    summary.waypoints += sortie.waypoints.size();
    for (std::size_t i = 0; i < times_s.size(); ++i) {
      const LegKind kind = sortie.waypoints[i + 1].leg;
      if (is_work(kind)) summary.sweep_time_s += times_s[i];
      if (kind == LegKind::turn) summary.turn_time_s += times_s[i];
      if (kind == LegKind::transit) summary.transit_time_s += times_s[i];
    }
  }
  return summary;
}

/// Adds what the certificate says of the ground to the plan.
void account_for_ground(const FreeSpace& free_space, const Problem& problem, Review& review) {
  Certificate& certificate = review.certificate;
  Plan& plan = review.plan;
  for (std::vector<Gap>* gaps : {&certificate.gaps, &certificate.hidden}) {
    std::ranges::stable_sort(*gaps, std::greater{}, &Gap::area_m2);
    certificate.uncovered_m2 += total_area_m2(*gaps);
    for (const Gap& gap : *gaps) plan.gaps.push_back(gap.shape);
  }
  for (const SteadyPass& pass : problem.sensing.steady_passes) {
    std::ranges::move(bands_of(plan.sorties, pass, 0), std::back_inserter(plan.bands));
    std::ranges::move(problem.flown.bands(pass, 0), std::back_inserter(plan.flown_bands));
  }
  Summary& summary = plan.summary;
  summary.target_m2 = certificate.target_m2 = area_m2(free_space.target());
  summary.uncovered_m2 = certificate.uncovered_m2;
  summary.drawn_m2 = area_m2(free_space.areas);
  summary.skipped_m2 = area_m2(free_space.skipped);
  summary.cruise_floor_ratio = summary.path_time_s * problem.sensing.passes[0].spacing_m *
                               problem.vehicle.speed_m_s / summary.target_m2;
}

bool is_numbered(std::span<const Sortie> sorties) {
  return std::ranges::any_of(sorties, [](const Sortie& sortie) {
    return std::ranges::any_of(sortie.waypoints, [](const Waypoint& one) { return one.line > 0; });
  });
}

Review reviewed(const FreeSpace& free_space, std::vector<Sortie> sorties,
                const PlannerOptions& options, const Vehicle& vehicle, const PlanRequest& request) {
  const Problem problem = problem_of(options, vehicle, request, free_space);
  const double unreached_m2 = out_of_reach_m2(free_space, problem.sensing);
  Review as_given = review_flight(free_space, std::move(sorties), problem, unreached_m2);
  if (problem.sensing.passes.size() == 1 || as_given.certificate.is_complete()) return as_given;
  std::optional<std::vector<Sortie>> named =
      CoverageCheck{problem.sensing.passes, problem.flown}.with_passes_named(
          {free_space, as_given.plan.sorties, vehicle.motion, vehicle.speed_m_s},
          request.min_gap_m2);
  if (!named) return as_given;
  Review parted = review_flight(free_space, *std::move(named), problem, unreached_m2);
  return parted.certificate.uncovered_m2 < as_given.certificate.uncovered_m2 ? parted : as_given;
}

}  // namespace

double detail::out_of_reach_m2(const FreeSpace& free_space, const Sensing& sensing) {
  const Region target = free_space.target();
  const double beyond_target_m2 = std::max(0.0, area_m2(free_space.areas) - area_m2(target));
  // Steady lanes are not asked for any ground beyond the target.
  if (sensing.is_steady()) return beyond_target_m2;
  if (beyond_target_m2 < 1e-6) return 0;
  Region spaces;
  for (const FreeSpace::Piece& piece : free_space.pieces) spaces.push_back(piece.space);
  // The edges of free space see all that can be seen outside it, and leave its middle unseen.
  const std::vector<Segment> edges = edges_of(spaces);
  const double reach_m = sensing.passes[0].spacing_m / 2;
  return std::max(0.0, total_area_m2(find_gaps(free_space.areas, edges, reach_m)) -
                           total_area_m2(find_gaps(target, edges, reach_m)));
}

Review detail::review_flight(const FreeSpace& free_space, std::vector<Sortie> sorties,
                             const Problem& problem, double unreached_m2) {
  Review result{{.sorties = std::move(sorties), .warnings = free_space.warnings}};
  Plan& plan = result.plan;
  Certificate& certificate = result.certificate;
  if (free_space.skyline) {
    for (const Message& warning : free_space.skyline->warnings)
      plan.warnings.push_back(warning.text(problem.naming));
  }
  if (const auto warning =
          problem.vehicle.wing ? wing_height_warning(plan.sorties, problem) : std::nullopt)
    plan.warnings.push_back(warning->text(problem.naming));
  std::vector<Problem> own_problems;
  while (problem.fleet && own_problems.size() < problem.fleet->size())
    own_problems.push_back(problem.of_aircraft(own_problems.size() + 1));
  const auto aircraft =
      problem.fleet ? std::span<const Problem>{own_problems} : std::span{&problem, 1};
  plan.summary = summary_of(plan.sorties, aircraft, problem.fleet.has_value());
  const TimedFlights flights{free_space, plan.sorties, problem.vehicle.motion,
                             problem.vehicle.speed_m_s};
  for (const AnyCheck& one : checks_for(problem, aircraft)) one.check(flights, certificate);
  account_for_ground(free_space, problem, result);
  plan.summary.least_clearance_m = certificate.least_clearance_m;
  plan.summary.least_separation_m = certificate.least_separation_m;
  plan.summary.out_of_reach_m2 = unreached_m2;
  result.passes = certificate.is_safe() && certificate.breaches.empty() &&
                  !certificate.has_gap_of(problem.sensing.min_gap_m2);
  return result;
}

Review review(const FreeSpace& free_space, std::vector<Sortie> sorties,
              const PlannerOptions& options, const PlanRequest& request) {
  return review(free_space, std::move(sorties), options, vehicle_of(options), request);
}

Review review(const FreeSpace& free_space, std::vector<Sortie> sorties,
              const PlannerOptions& options, const Vehicle& vehicle, const PlanRequest& request) {
  check(options, vehicle);
  check(request);
  Review as_given = reviewed(free_space, std::move(sorties), options, vehicle, request);
  if (options.tie_lines && !as_given.certificate.is_complete() &&
      !is_numbered(as_given.plan.sorties)) {
    // Another planner's tie lines lie elsewhere. They will do if none is too far from the next.
    PlannerOptions as_swaths = options;
    as_swaths.tie_lines = false;
    as_swaths.pattern = Pattern::automatic;
    as_swaths.anchor.reset();
    Review other = reviewed(free_space, as_given.plan.sorties, as_swaths, vehicle, request);
    other.plan.warnings.emplace_back(
        "it misses tie lines of the grid, so its second pass is judged only by lying within half "
        "their spacing of all ground; check that none is left out");
    if (!other.certificate.has_gap_of(request.min_gap_m2)) return other;
  }
  return as_given;
}

}  // namespace boustro
