#include "job/caveats.hpp"

#include "job/heights.hpp"
#include "job/wind.hpp"
#include "job/wing.hpp"

#include "boustro/motion/motion_model.hpp"
#include "boustro/support/detail/text.hpp"
#include "io/write/picture.hpp"
#include "io/write/verdict.hpp"

namespace boustro::detail {
namespace {

void warn_of_left_out_ground(const job::Basis& basis, Plan& plan) {
  constexpr double kUsualMarginShare = 0.25;
  const Summary& summary = plan.summary;
  // What is skipped has its own warning.
  if (summary.target_m2 >= (1 - kUsualMarginShare) * (summary.drawn_m2 - summary.skipped_m2))
    return;
  plan.warnings.push_back(
      join("only ", rounded_area(summary.target_m2), " of the ", rounded_area(summary.drawn_m2),
           " m2 drawn are in the target, as the rest is too near a wall",
           basis.free_space.drawn_fence.empty() ? "" : " or outside the fence",
           "; lower --wall-distance, or give room with --overshoot or --fence"));
}

void warn_of_long_sorties(const job::Settings& given, Plan& plan) {
  constexpr double kLongestBatteryS = 3600;
  if (given.limits.max_flight_time_s || given.limits.battery_wh || plan.sorties.empty()) return;
  const Sortie& longest = *std::ranges::max_element(plan.sorties, {}, &Sortie::flight_time_s);
  if (longest.flight_time_s <= kLongestBatteryS || longest.waypoints[0].time_s) return;
  plan.warnings.push_back(
      join("a sortie takes ", duration(longest.flight_time_s),
           ", longer than a multicopter's battery lasts; give --max-flight-time"));
}

/// By flights of the demo in ArduCopter's simulator: docs/promises.md.
void warn_of_slivers(const job::Settings& given, const PlannerOptions& options, double footprint_m,
                     Plan& plan) {
  constexpr double kClosingOverlapM = 0.3;
  if (!options.motion || given.tracking_error_m ||
      footprint_m - options.sweep_distance > kClosingOverlapM - kPromiseM)
    return;
  const double percent = std::min(50.0, std::ceil(100 * kClosingOverlapM / footprint_m - 1e-6));
  plan.warnings.push_back(
      join("the lanes overlap by less than ", kClosingOverlapM,
           " m, and a real flight leaves slivers between them, some 0.25 to 0.5 % of the ground; ",
           given.sweep_distance_m
               ? join("in place of --sweep-distance give --footprint ", footprint_m, " and")
               : "give",
           " --overlap ", percent, "% to close them"));
}

void warn_of_wasted_spray(const PlannerOptions& options, Plan& plan) {
  constexpr double kUsualShare = 1.25;
  const double needed_l = options.sprayer->litres_per_m(1) * plan.summary.target_m2;
  if (options.crosshatch_m || !(plan.summary.litres > kUsualShare * needed_l)) return;
  plan.warnings.push_back(join(
      "it sprays ", fixed(*plan.summary.litres, 1), " l where the crop needs ", fixed(needed_l, 1),
      ", as lanes overlap or reach past it, so some ground gets the dose twice; look at the "
      "footprint, and lower --speed or give --pattern grid"));
}

void warn_of_unrounded_turns(Plan& plan) {
  std::size_t corners = 0;
  std::size_t stops = 0;
  for (const Sortie& sortie : plan.sorties) {
    for (std::size_t i = 1; i + 1 < sortie.waypoints.size(); ++i) {
      if (bend_at(sortie.waypoints, i, 0).sharpness < kPromiseM) continue;
      ++corners;
      stops += sortie.waypoints[i].stop ? 1 : 0;
    }
  }
  // A whole search leaves a few stops too.
  if (4 * stops <= corners) return;
  plan.warnings.push_back(join(stops, " of its ", counted(corners, "turn"),
                               " are not rounded, as the search ended first, so it stops there and "
                               "flies longer; raise --time-limit, or let it finish"));
}

}  // namespace

void add_caveats(const job::Settings& given, const PlainSite& site, const job::Basis& basis,
                 Plan& plan) {
  warn_of_left_out_ground(basis, plan);
  if (!basis.options.wing) warn_of_long_sorties(given, plan);
  if (!plan.sorties.empty() && !plan.sorties[0].waypoints[0].time_s)
    plan.uncertified = unflown_case(basis.options);
  if (!plan.uncertified.empty())
    plan.warnings.push_back(join("it is not certified, as ", plan.uncertified,
                                 "; fly it in a simulator first, and verify that log"));
  std::ranges::move(height_assumptions(given, site), std::back_inserter(plan.assumptions));
}

void add_planning_caveats(const job::Settings& given, const job::Basis& basis, double footprint_m,
                          bool was_stopped, Plan& plan) {
  constexpr double kUsualGpsErrorM = 1;
  const PlannerOptions& options = basis.options;
  if (was_stopped) plan.warnings.emplace_back(job::kEndedEarly);
  if (plan.sorties.empty()) return;
  if (was_stopped && options.turns == Turns::smooth) warn_of_unrounded_turns(plan);
  if (options.rounding_m > 0 && options.wall_distance < kUsualGpsErrorM &&
      !given.tracking_error_m) {
    plan.warnings.push_back(
        join("the wall distance is ", options.wall_distance,
             " m, and an aircraft strays from its route; set --wall-distance to its "
             "radius plus its position error"));
  }
  warn_of_slivers(given, options, footprint_m, plan);
  std::ranges::move(wind_warnings(given, basis, plan), std::back_inserter(plan.warnings));
  if (options.sprayer) warn_of_wasted_spray(options, plan);
  if (options.sprayer && options.rounding_m > 0 && !basis.write.mission.payload)
    plan.warnings.emplace_back(
        "nothing in the mission switches the sprayer; give --relay or --servo");
  const std::vector<Waypoint>& first = plan.sorties[0].waypoints;
  if (options.switches_payload && !options.footprint && first.size() > 1 && first[1].senses)
    plan.warnings.emplace_back(join(
        "the payload is on over the take-off point, as the swath touches the target there; give a ",
        basis.request.pads.empty() ? "--start" : "--pad", " farther from it"));
  if (!basis.request.start && !basis.request.home && basis.request.pads.empty()) {
    plan.assumptions.push_back(join("a take-off at ",
                                    basis.georeference.position_namer()(first[0].position()),
                                    ", as no --start is given"));
  }
}

}  // namespace boustro::detail
