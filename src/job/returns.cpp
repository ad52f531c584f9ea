#include "job/returns.hpp"

#include "boustro/home/detail/return_judge.hpp"
#include "boustro/motion/arducopter.hpp"
#include "boustro/motion/px4.hpp"
#include "boustro/planner/detail/released_options.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/verify/detail/flight_heights.hpp"
#include "io/log/quantile.hpp"
#include "io/write/flight_line.hpp"
#include "io/write/verdict.hpp"
#include "job/own_fences.hpp"

namespace boustro::detail {
namespace {

constexpr double kBySequences = 6;

bool has_sequences(const Sortie& sortie) {
  return sortie.returns && !sortie.returns->sequences.empty();
}
bool is_unled(const Sortie& sortie) {
  return sortie.returns && !sortie.returns->exposed.empty() && !has_sequences(sortie);
}

std::size_t ardupilot_item_limit(io::MissionOptions mission) {
  mission.autopilot = io::Autopilot::ardupilot;
  return item_limit_of(mission);
}

/// The height that the plan's returns must climb to, if the flight is ever lower.
std::optional<double> climb_of(const Plan& plan) {
  const std::optional<double> height_m = return_height_m(plan);
  return height_m && *height_m > extent_of(plan).lowest_m.value_or(0) + kPromiseM ? height_m
                                                                                  : std::nullopt;
}

}  // namespace

std::size_t most_return_entries(const job::Settings& given, const AircraftChoice& aircraft) {
  const bool is_ardupilot = aircraft.autopilot() == io::Autopilot::ardupilot;
  if (given.has_landing_sequences == true &&
      !(is_ardupilot && (aircraft.writes(".plan") || aircraft.writes(".waypoints")))) {
    throw InputError(
        "--way-home sequences is for ArduCopter's missions; give --autopilot ardupilot, and write "
        "a .plan or .waypoints");
  }
  // A .plan is PX4's unless the autopilot is named.
  const bool is_usual = is_ardupilot && aircraft.is_named() && aircraft.writes(".plan");
  constexpr std::size_t kItemsOfAnEntry = 3;
  return given.has_landing_sequences.value_or(is_usual)
             ? std::min<std::size_t>(ardupilot_item_limit(given.mission) / kItemsOfAnEntry, 500)
             : 0;
}

void fit_sequences(const job::Basis& basis, Plan& plan) {
  if (basis.request.most_return_entries == 0) return;
  const io::Survey survey{basis.free_space, basis.georeference, basis.options, basis.request, plan};
  const std::size_t limit = ardupilot_item_limit(basis.write.mission);
  std::size_t most_items = 0;
  for (Sortie& sortie : plan.sorties) {
    const std::size_t items =
        has_sequences(sortie) ? ardupilot_item_count(survey, sortie, basis.write.mission) : 0;
    if (items <= limit) continue;
    sortie.returns->sequences.clear();
    most_items = std::max(most_items, items);
  }
  const auto unled = std::ranges::find_if(plan.sorties, is_unled);
  if (unled == plan.sorties.end()) return;
  std::string cause = most_items > 0 ? join("they would make ", most_items,
                                            " mission items, past the --item-limit of ", limit)
                                     : "too many would be needed among these walls";
  if (climbs_over(*unled, basis.free_space)) cause = "it climbs over something";
  plan.warnings.push_back(
      join("sortie ", unled - plan.sorties.begin() + 1,
           " has no safe straight return and no landing sequences, as ", cause,
           "; give the zones heights, or let the mission go on when the link is lost"));
}

std::vector<std::string> return_checklist(const AircraftChoice& aircraft,
                                          const io::Survey& survey) {
  constexpr double kUsualCeilingM = 120;
  const Motion motion = survey.options.aircraft();
  const bool is_copter = motion.as<ArduCopter>() != nullptr;
  const bool is_px4 = motion.as<Px4>() != nullptr;
  const std::vector<Sortie>& sorties = survey.plan.sorties;
  const bool knows_heights = survey.free_space.skyline != nullptr;
  if (!survey.options.motion && !knows_heights &&
      !(survey.plan.summary.finish_s && survey.request.altitude))
    return {};
  const std::optional<double> own_m = return_height_m(survey.plan);
  // Without a headroom the site need not hold what stands outside the areas, or is low.
  const bool is_exact = knows_heights || survey.plan.summary.least_separation_m;
  const std::optional<double> height_m = is_exact ? own_m : std::nullopt;
  std::string line = "a failsafe return height above home";
  if (own_m) line += join(" of ", *own_m, " m", is_exact ? "" : " or more");
  if (!knows_heights)
    line += is_exact && own_m
                ? ", or for each aircraft the same amount more, to clear every obstacle"
                : " that clears every obstacle";
  if (is_copter)
    line += join(": ", aircraft.parameters().copter_words(kReturnHeight, height_m),
                 ", with RTL_CONE_SLOPE 0");
  if (is_px4)
    line += join(": ", kReturnHeight.px4_name, height_m ? join(" ", *height_m) : " in",
                 " m, with RTL_CONE_ANG 0");
  if (is_copter || is_px4) line += ", or a return from near home stays lower";
  if (own_m > kUsualCeilingM) line += ". Check that you may fly so high";
  std::vector<std::string> lines{line};
  if (std::ranges::any_of(sorties, has_sequences)) {
    lines.emplace_back(
        "returns by the mission's landing sequences, which need version 4.2 or later: "
        "FS_THR_ENABLE 6, BATT_FS_LOW_ACT 6, FS_GCS_ENABLE 6 or 0, "
        "FENCE_ACTION 4, and on your switch AUTO RTL (option 99) in place of RTL, which flies "
        "straight");
  }
  if (std::ranges::any_of(sorties, is_unled)) {
    const char* how = is_px4 ? ": COM_RCL_EXCEPT 1 and NAV_DLL_ACT 0" : "";
    lines.push_back(join(
        "the mission to go on when the link is lost, as it leads home round the zones",
        is_copter ? ": FS_OPTIONS with bits 0 and 1" : how,
        ". Do not call a return where the picture is orange, unless its height clears the zones"));
  }
  return lines;
}

std::vector<std::string> return_faults(const AutopilotParameters& parameters, const Plan& plan) {
  constexpr double kLeastConeSlope = 0.5;
  std::vector<std::string> faults;
  const auto report = [&](std::string_view name, const auto&... words) {
    faults.push_back(
        join(parameters.file_name(), ": ", name, " is ", parameters[name].value(), ", ", words...));
  };
  if (const std::optional<double> height_m = climb_of(plan)) {
    for (const auto& [name, unit_m] : {std::pair{kReturnHeight.old_name, kReturnHeight.old_unit},
                                       {kReturnHeight.new_name, 1.0},
                                       {kReturnHeight.px4_name, 1.0}}) {
      if (parameters[name].value_or(kInfinity) * unit_m < *height_m - kPromiseM)
        report(name, "and a return needs ", *height_m, " m; set it to ", *height_m / unit_m);
    }
    if (parameters["RTL_CONE_SLOPE"] >= kLeastConeSlope)
      report("RTL_CONE_SLOPE", "which keeps a return from near home low; set it to 0");
    if (parameters["RTL_CONE_ANG"] > 0.0)
      report("RTL_CONE_ANG", "which keeps a return from near home low; set it to 0");
    if (parameters["RTL_ALT_TYPE"] > 0.0)
      report("RTL_ALT_TYPE", "but the return height counts from home; set it to 0");
    for (const std::string& breach : breached_fences(parameters, {.highest_m = height_m}))
      faults.push_back(join("on a return, ", breach));
  }
  if (std::ranges::none_of(plan.sorties, has_sequences)) return faults;
  for (const char* name : {"FS_THR_ENABLE", "FS_GCS_ENABLE", "BATT_FS_LOW_ACT"}) {
    if (const double action = parameters[name].value_or(0); action != 0 && action != kBySequences)
      report(name, "which does not use the mission's landing sequences; set it to 6");
  }
  return faults;
}

std::vector<std::string> judge_returns(const PlainSite& site, const FreeSpace& free_space,
                                       const PlannerOptions& options, PlanRequest request,
                                       Plan& plan) {
  constexpr double kSlackS = 0.5;
  if (options.wing) return {};  // It returns on no straight line.
  std::vector<double> heights_m;
  for (const Sortie& sortie : plan.sorties) {
    for (const Waypoint& waypoint : sortie.waypoints) {
      if (waypoint.z) heights_m.push_back(*waypoint.z - waypoint.ground_m.value_or(0));
    }
  }
  if (!request.altitude && !heights_m.empty())
    request.altitude = Altitude{std::max(0.0, quantile(std::move(heights_m), 0.5))};
  const Problem problem = problem_of(options, vehicle_of(options), request, free_space);
  const std::optional<ReturnJudge> judge =
      ReturnJudge::of(site, free_space, problem, request.altitude.has_value());
  std::vector<std::string> broken;
  for (std::size_t i = 0; judge && i < plan.sorties.size(); ++i) {
    Sortie& sortie = plan.sorties[i];
    if (!std::isfinite(judge->skyline().datum_m(sortie.home()))) continue;
    sortie.returns = judge->judged(sortie);
    if (const std::optional<Point> place = judge->fault_of_sequences(sortie))
      broken.push_back(join("sortie ", i + 1, " has landing sequences that are not safe from ",
                            site.position_name(*place)));
    const bool is_too_long =
        sortie.flight_time_s > request.limits.max_flight_time_s.value_or(kInfinity) ||
        sortie.energy_wh > request.limits.battery_wh.value_or(kInfinity);
    if (sortie.waypoints[0].time_s || is_too_long || judge->gets_home(sortie, kSlackS)) continue;
    const bool comes_home =
        distance(sortie.home(), sortie.waypoints.back().position()) < 2 * io::kMissionRoundingM;
    (site.skyline && comes_home ? broken : plan.warnings)
        .push_back(join("sortie ", i + 1, " may not have the battery for a return, which can land ",
                        fixed(sortie.returns->overrun_s, 0), " s later than it does"));
  }
  return broken;
}

}  // namespace boustro::detail
