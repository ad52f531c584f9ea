#include "job/wing.hpp"

#include "boustro/support/detail/text.hpp"
#include "boustro/vehicle/guided_wing.hpp"
#include "job/own_fences.hpp"

namespace boustro::detail {
namespace {

void check_airspeed(const AutopilotParameters& parameters, double airspeed_m_s) {
  for (const auto& [least, most] : {std::pair{"AIRSPEED_MIN", "AIRSPEED_MAX"},
                                    {"ARSPD_FBW_MIN", "ARSPD_FBW_MAX"},
                                    {"FW_AIRSPD_MIN", "FW_AIRSPD_MAX"}}) {
    const bool is_slow = parameters[least] > airspeed_m_s;
    if (!is_slow && airspeed_m_s <= parameters[most].value_or(kInfinity)) continue;
    const char* name = is_slow ? least : most;
    throw InputError(join(parameters.file_name(), ": ", name, " is ", *parameters[name],
                          ", so the autopilot would not fly ", airspeed_m_s, " m/s; ",
                          is_slow ? "raise" : "lower", " --speed"));
  }
}

ArduPlane arduplane_of(const AutopilotParameters& parameters, const Wing& wing) {
  if (parameters["WP_MAX_RADIUS"] > 0.0)
    throw InputError(join(parameters.file_name(),
                          ": WP_MAX_RADIUS makes it circle back to a waypoint; set it to 0"));
  if (parameters["Q_ENABLE"] == 0.0 && !wing.runway)
    throw InputError(
        join(parameters.file_name(), ": Q_ENABLE is 0, so it cannot hover; give --runway"));
  const ArduPlane usual;
  return {parameters["NAVL1_PERIOD"].value_or(usual.period_s),
          parameters["NAVL1_DAMPING"].value_or(usual.damping),
          parameters["ROLL_LIMIT_DEG"].value_or(
              parameters["LIM_ROLL_CD"].value_or(100 * usual.bank_limit_deg) / 100),
          parameters["WP_RADIUS"].value_or(usual.waypoint_radius_m)};
}

Px4Plane px4_plane_of(const AutopilotParameters& parameters, const Wing& wing) {
  if (parameters["MAV_TYPE"] == 1.0 && !wing.runway)
    throw InputError(
        join(parameters.file_name(), ": MAV_TYPE is 1, so it cannot hover; give --runway"));
  const Px4Plane usual;
  return {parameters["NPFG_PERIOD"].value_or(usual.period_s),
          parameters["NPFG_DAMPING"].value_or(usual.damping),
          parameters["FW_R_LIM"].value_or(usual.bank_limit_deg),
          parameters["NPFG_SW_DST_MLT"].value_or(usual.switch_share)};
}

std::string tuning_of(const ArduPlane& plane) {
  return join("NAVL1_PERIOD ", plane.period_s, ", NAVL1_DAMPING ", plane.damping,
              ", WP_MAX_RADIUS 0, and ROLL_LIMIT_DEG ", plane.bank_limit_deg,
              " (before version 4.5: LIM_ROLL_CD ", 100 * plane.bank_limit_deg, ")");
}

std::string tuning_of(const Px4Plane& plane) {
  return join("NPFG_PERIOD ", plane.period_s, ", NPFG_DAMPING ", plane.damping,
              ", NPFG_SW_DST_MLT ", plane.switch_share, " and FW_R_LIM ", plane.bank_limit_deg);
}

}  // namespace

void take_wing(const io::AircraftData& aircraft, job::Settings& settings) {
  constexpr double kUsualToleranceShare = 0.1;
  PlannerOptions& options = settings.options;
  const job::Settings usual;
  if (!settings.turn_radius_m && !aircraft.bank_deg && !options.wing) {
    if (settings.runway || settings.climb_angle_deg)
      throw InputError("--runway and --climb-angle are a wing's; give --turn-radius too");
    return;
  }
  if (options.speed == usual.options.speed && !settings.given.contains("--speed"))
    throw InputError("a wing needs its airspeed; give --speed");
  if (settings.transit_altitude_m)
    throw InputError("a wing cannot climb on the spot; leave out --transit-altitude");
  if (settings.waypoint_radius_m)
    throw InputError("the plan says where a wing begins each turn; leave out --waypoint-radius");
  if (settings.decomposition != usual.decomposition)
    throw InputError("a wing's lanes are not cut into cells; leave out --decomposition");
  Wing wing = options.wing.value_or(Wing{});
  if (aircraft.bank_deg) wing.turn_radius_m = Wing::radius_at_m(options.speed, *aircraft.bank_deg);
  wing.turn_radius_m = settings.turn_radius_m.value_or(wing.turn_radius_m);
  wing.climb_deg = settings.climb_angle_deg.value_or(aircraft.climb_deg.value_or(wing.climb_deg));
  if (settings.climb_rate_m_s > 0.0 && settings.climb_rate_m_s < wing.climb_m_s(options.speed))
    wing.climb_deg = std::asin(*settings.climb_rate_m_s / options.speed) / kRadiansPerDegree;
  options.wing = wing;
  options.turns = Turns::stop;
  settings.is_steady = settings.read.is_wing = true;
  if (!settings.given.contains("--terrain-tolerance") &&
      settings.terrain_tolerance_m == usual.terrain_tolerance_m)
    settings.terrain_tolerance_m = kUsualToleranceShare * settings.altitude_m.value_or(50);
}

double guide_wing(io::Autopilot autopilot, const AutopilotParameters& parameters,
                  PlannerOptions& options) {
  // The simulators were off the models by up to three quarters of these: docs/wings.md.
  constexpr double kOffTrackS = 1;
  constexpr double kOffLaneM = 3.5;
  Wing& wing = options.wing.value();
  check_airspeed(parameters, options.speed);
  wing.guidance = autopilot == io::Autopilot::px4 ? Guidance{px4_plane_of(parameters, wing)}
                                                  : Guidance{arduplane_of(parameters, wing)};
  options.allowance_m = kOffTrackS * (options.speed + options.wind.speed_m_s);
  return GuidedWing::kSettledM + kOffLaneM;
}

void check_slopes(const AutopilotParameters& parameters) {
  for (const char* name : {"GLIDE_SLOPE_MIN", "ALT_SLOPE_MIN"}) {
    if (parameters[name].value_or(1) == 1) continue;
    throw InputError(join(parameters.file_name(), ": ", name, " is ", *parameters[name],
                          ", so it would descend before the terrain does; set it to 1"));
  }
}

std::vector<std::string> wing_assumptions(const PlannerOptions& options, double sweep_distance_m) {
  const Wing& wing = options.wing.value();
  const char* pilot = "an ideal wing";
  if (wing.guidance) pilot = std::holds_alternative<Px4Plane>(*wing.guidance) ? "PX4" : "ArduPlane";
  std::vector<std::string> lines{
      join(pilot, " at a true airspeed of ", options.speed, " m/s, on turns of ",
           fixed(wing.turning(options.speed, options.wind).radius_m, 0),
           " m over the ground, climbing at ", brief(wing.climb_deg), " degrees at most"),
      options.allowance_m > 0
          ? join("it strays by up to ", brief(options.allowance_m),
                 " m from the track that is drawn, which is added to the wall distance")
          : "it does not stray from its way"};
  if (options.sweep_distance < sweep_distance_m)
    lines.push_back(join("for that, lanes are ", options.sweep_distance, " m apart in place of ",
                         sweep_distance_m));
  if (wing.runway)
    lines.emplace_back(
        "a take-off and a landing that you have flown before; only their straight lines are "
        "checked");
  return lines;
}

std::vector<std::string> wing_checklist(const io::Survey& survey, const io::RunwayItems& runway) {
  const PlannerOptions& options = survey.options;
  const Wing& wing = options.wing.value();
  if (!wing.guidance) return {};
  const bool is_px4 = std::holds_alternative<Px4Plane>(*wing.guidance);
  std::vector<std::string> lines{
      std::visit([](const auto& law) { return tuning_of(law); }, *wing.guidance) +
          "; or give its own with --params",
      join(is_px4 ? "FW_AIRSPD_MIN and FW_AIRSPD_MAX"
                  : "AIRSPEED_MIN and AIRSPEED_MAX (before version 4.5: ARSPD_FBW_)",
           " on either side of ", options.speed, " m/s, or it flies another speed"),
      join("a failsafe return height above every obstacle: a wing turns round and circles home, "
           "which is not checked. The flight goes ",
           fixed(extent_of(survey.plan).farthest_m, 0), " m from there")};
  if (!is_px4 && survey.request.altitude && survey.request.altitude->terrain)
    lines.emplace_back(
        "GLIDE_SLOPE_MIN 1 (from version 4.7: ALT_SLOPE_MIN), or it descends before the terrain "
        "does");
  if (wing.runway && runway.take_off.empty())
    lines.emplace_back(
        "launch it yourself before you start the mission, as that of --runway has no take-off");
  return lines;
}

std::string unflown_case(const PlannerOptions& options) {
  if (!options.wing || !options.wing->guidance ||
      !std::holds_alternative<Px4Plane>(*options.wing->guidance))
    return "";
  return options.wind.speed_m_s > 0 ? "the model of PX4 has not been flown in wind" : "";
}

}  // namespace boustro::detail
