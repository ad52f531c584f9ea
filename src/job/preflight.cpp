#include "boustro/job/preflight.hpp"

#include <fstream>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/job/job.hpp"
#include "io/mavlink.hpp"
#include "io/read/text_input.hpp"
#include "io/temporary_folder.hpp"

namespace boustro::job {
namespace {

using namespace detail;

/// Each is needed under one of the names between its bars.
std::string_view tuning_names(io::Autopilot autopilot, bool is_wing) {
  if (autopilot == io::Autopilot::px4)
    return is_wing ? "NPFG_PERIOD NPFG_DAMPING NPFG_SW_DST_MLT FW_R_LIM FW_AIRSPD_MIN FW_AIRSPD_MAX"
                   : "MPC_ACC_HOR MPC_JERK_AUTO NAV_ACC_RAD MPC_XY_CRUISE MPC_XY_VEL_MAX";
  return is_wing
             ? "NAVL1_PERIOD NAVL1_DAMPING WP_RADIUS WP_MAX_RADIUS ROLL_LIMIT_DEG|LIM_ROLL_CD "
               "AIRSPEED_MIN|ARSPD_FBW_MIN AIRSPEED_MAX|ARSPD_FBW_MAX"
             : "WPNAV_ACCEL|WP_ACC WPNAV_JERK|WP_JERK WPNAV_RADIUS|WP_RADIUS_M WPNAV_SPEED|WP_SPD";
}

/// Of its fences, its climbs and its returns.
std::string other_names(io::Autopilot autopilot, bool is_wing) {
  if (autopilot == io::Autopilot::px4) {
    return join(
        "MAV_TYPE GF_ACTION GF_MAX_HOR_DIST GF_MAX_VER_DIST",
        is_wing ? ""
                : " MPC_LAND_SPEED MPC_Z_V_AUTO_DN MPC_Z_V_AUTO_UP RTL_CONE_ANG RTL_RETURN_ALT");
  }
  return join(
      "FENCE_ENABLE FENCE_AUTOENABLE FENCE_TYPE FENCE_RADIUS FENCE_ALT_MAX FENCE_ALT_MIN "
      "RELAY_PIN RELAY1_FUNCTION ",
      is_wing ? "Q_ENABLE GLIDE_SLOPE_MIN|ALT_SLOPE_MIN"
              : "WPNAV_SPEED_UP|WP_SPD_UP WPNAV_SPEED_DN|WP_SPD_DN LAND_SPEED|LAND_SPD_MS "
                "RTL_ALT|RTL_ALT_M RTL_ALT_TYPE RTL_CONE_SLOPE BATT_FS_LOW_ACT FS_GCS_ENABLE "
                "FS_THR_ENABLE");
}

/// The airspeed that it sets, if it is a wing's.
std::optional<double> airspeed_of(const io::Mission& mission) {
  const auto item = std::ranges::find_if(mission.items, [](const io::MissionItem& one) {
    return one.command == mav::kChangeSpeed && one.param1 == 0 && one.param2 > 0;
  });
  return item == mission.items.end() ? std::nullopt : std::optional<double>{item->param2};
}

bool has_value(const OnThePad& aircraft, const std::string& name, double value) {
  return aircraft.parameters.contains(name) && aircraft.parameters.at(name) == value;
}

bool has_command(const io::Mission& mission, std::uint16_t command) {
  return std::ranges::count(mission.items, command, &io::MissionItem::command) > 0;
}

std::optional<std::string> mismatch_of(const io::StoredMission& stored, const OnThePad& aircraft) {
  const io::Mission& mission = stored.mission;
  if (stored.autopilot.value_or(aircraft.autopilot) != aircraft.autopilot)
    return join("the aircraft runs ",
                aircraft.autopilot == io::Autopilot::px4 ? "PX4" : "ArduPilot",
                ", and the mission is for the other autopilot; plan it with that --autopilot");
  if (!aircraft.is_wing &&
      (has_command(mission, mav::kTransition) || has_command(mission, mav::kLoiterToHeight)) &&
      airspeed_of(mission))
    return "the aircraft is a multicopter, and the mission is a wing's; plan it without "
           "--turn-radius";
  if (aircraft.is_wing && !airspeed_of(mission))
    return "the aircraft is a wing, and the mission sets no airspeed; plan it with --turn-radius";
  if (has_command(mission, mav::kVtolLand) &&
      (has_value(aircraft, "Q_ENABLE", 0) || has_value(aircraft, "MAV_TYPE", 1)))
    return "the aircraft cannot hover, and the mission lands upright; plan it with --runway";
  return std::nullopt;
}

/// From one waypoint to the next, before its landing.
bool descends(const io::Mission& mission) {
  std::optional<float> before_m;
  for (const io::MissionItem& item : mission.items) {
    if (item.command == mav::kLandStart) break;
    if (item.command == mav::kWaypoint && std::exchange(before_m, item.z) > item.z) return true;
  }
  return false;
}

std::vector<std::string> doubts_of(const io::StoredMission& stored, const OnThePad& aircraft) {
  constexpr double kOnThePadM = 3;
  std::vector<std::string> doubts;
  for (const std::string_view names :
       words_of(tuning_names(aircraft.autopilot, aircraft.is_wing))) {
    if (std::ranges::none_of(words_of(names, "|"), [&](std::string_view name) {
          return aircraft.parameters.contains(std::string{name});
        }))
      doubts.push_back(join("the aircraft has not told its ", names.substr(0, names.find('|')),
                            ", so the usual value is assumed"));
  }
  const bool is_fence_off =
      has_value(aircraft, "GF_ACTION", 0) || (has_value(aircraft, "FENCE_ENABLE", 0) &&
                                              (has_value(aircraft, "FENCE_AUTOENABLE", 0) ||
                                               !aircraft.parameters.contains("FENCE_AUTOENABLE")));
  if (!stored.mission.fence.empty() && is_fence_off)
    doubts.emplace_back("the aircraft's fence is switched off; set FENCE_ENABLE or GF_ACTION");
  for (const char* name : {"GLIDE_SLOPE_MIN", "ALT_SLOPE_MIN"}) {
    if (aircraft.parameters.contains(name) && !has_value(aircraft, name, 1) &&
        descends(stored.mission))
      doubts.push_back(
          join("it would begin each small descent at once, before the terrain does; set ", name,
               " to 1"));
  }
  if (!stored.home || !aircraft.position) return doubts;
  if (const double off_m = norm(io::LocalPlane{*stored.home}.to_plane(*aircraft.position));
      off_m > kOnThePadM) {
    doubts.push_back(join("the aircraft stands ", fixed(off_m, 0),
                          " m from the mission's take-off point, and neither its way from here nor "
                          "its height is checked; carry it there, or plan from here"));
  }
  return doubts;
}

/// A `verify` whose site is the ground round the mission, within the fence that the file has.
Settings verdict_settings(const std::filesystem::path& file, const io::StoredMission& stored,
                          const OnThePad& aircraft, const std::filesystem::path& parameters) {
  constexpr double kAroundDeg = 0.02;
  Box box;
  for (const io::MissionItem& item : stored.mission.items) {
    if (item.frame != mav::kFrameNoPosition && (item.x != 0 || item.y != 0))
      box.add(Point{item.y / 1e7, item.x / 1e7});
  }
  if (box.empty()) throw InputError("it flies to no place; add a waypoint");
  const auto [low, high] = box.grown(kAroundDeg);
  std::string ring;
  for (const Point corner : {low, Point{high.x, low.y}, high, Point{low.x, high.y}, low})
    ring += join(ring.empty() ? "[" : ",[", fixed(corner.x, 7), ",", fixed(corner.y, 7), "]");
  Settings settings{.command = Command::verify, .files = {.areas = {"around"}}, .paths = {file}};
  settings.read.crs = "EPSG:4326";
  settings.read.in_memory["around"] = join(R"({"type": "Polygon", "coordinates": [[)", ring, "]]}");
  if (!stored.mission.fence.empty()) settings.files.areas.push_back(file);
  settings.mission.autopilot = aircraft.autopilot;
  if (!aircraft.parameters.empty()) settings.parameters = parameters;
  settings.sweep_distance_m = 200;
  settings.tracking_error_m = 0;
  if (!aircraft.is_wing) return settings;
  settings.turn_radius_m = 1;
  settings.options.speed = airspeed_of(stored.mission).value();
  // With none, it would have to be a VTOL.
  if (has_command(stored.mission, mav::kLand)) settings.runway = file;
  return settings;
}

}  // namespace

std::string OnThePad::parameter_file() const {
  std::string text;
  for (const auto& [name, value] : parameters) text += join(name, ",", value, "\n");
  return text;
}

std::vector<std::string> parameters_to_ask(io::Autopilot autopilot, bool is_wing) {
  const std::string all =
      join(tuning_names(autopilot, is_wing), " ", other_names(autopilot, is_wing));
  const std::vector<std::string_view> names = words_of(all, " |");
  return {names.begin(), names.end()};
}

Preflight preflight(const std::filesystem::path& mission, const OnThePad& aircraft) {
  const io::StoredMission stored = io::read_mission(mission);
  if (const std::optional<std::string> mismatch = mismatch_of(stored, aircraft))
    return {{*mismatch}};
  Preflight found{.warnings = doubts_of(stored, aircraft)};
  const TemporaryFolder folder;
  const std::filesystem::path parameters = folder.path() / "aircraft.param";
  std::ofstream{parameters} << aircraft.parameter_file();
  const auto as_told = [&](const std::string& text) {
    return text.starts_with(parameters.string())
               ? "the aircraft" + text.substr(parameters.string().size())
               : text;
  };
  try {
    const Result verdict = Job{verdict_settings(mission, stored, aircraft, parameters)}.run();
    for (const std::string& limit : verdict.broken_limits) found.faults.push_back(as_told(limit));
    if (const std::vector<Violation>& violations = verdict.certificate.violations;
        !violations.empty()) {
      found.faults.push_back(
          join("as this aircraft is tuned, the mission crosses its fence at ",
               verdict.basis->georeference.position_namer()(violations[0].stretch.from),
               "; plan it again with the aircraft's --params"));
    }
  } catch (const Error& error) {
    const std::string cause = error.message().text(flag_of);
    if (cause.starts_with(parameters.string())) return {{as_told(cause)}, found.warnings};
    found.warnings.push_back("it is not checked against the aircraft's parameters: " + cause);
  }
  return found;
}

}  // namespace boustro::job
