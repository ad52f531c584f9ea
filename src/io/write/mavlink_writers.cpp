#include <nlohmann/json.hpp>

#include "boustro/support/detail/text.hpp"
#include "io/mavlink.hpp"
#include "io/write/mission_items.hpp"
#include "io/write/writers.hpp"

namespace boustro::detail {
namespace {

using OrderedJson = nlohmann::ordered_json;

/// Without the digits that widening a float would add.
double tidy(float value) { return std::round(value * 1e4) / 1e4; }

double degrees_of(std::int32_t field) { return field == mav::kNoValue ? NAN : field / 1e7; }

OrderedJson lat_lon(const io::MissionItem& item) { return {item.x / 1e7, item.y / 1e7}; }

OrderedJson simple_item(const io::MissionItem& item) {
  // The library writes NaN as null, which is what QGroundControl wants.
  OrderedJson json{{"type", "SimpleItem"},
                   {"command", item.command},
                   {"frame", item.frame},
                   {"autoContinue", true},
                   {"doJumpId", item.seq + 1},
                   {"params",
                    {tidy(item.param1), tidy(item.param2), tidy(item.param3), tidy(item.param4),
                     degrees_of(item.x), degrees_of(item.y), tidy(item.z)}}};
  if (item.frame != mav::kFrameNoPosition) {
    json["Altitude"] = tidy(item.z);
    json["AltitudeMode"] = item.frame == mav::kFrameAboveTerrain ? 4 : 1;
    json["AMSLAltAboveTerrain"] = nullptr;
  }
  return json;
}

OrderedJson geofence(const std::vector<io::MissionItem>& items) {
  OrderedJson fence{
      {"version", 2}, {"polygons", OrderedJson::array()}, {"circles", OrderedJson::array()}};
  OrderedJson vertices = OrderedJson::array();
  for (const io::MissionItem& item : items) {
    if (item.command == mav::kExclusionCircle) {
      fence["circles"].push_back(
          {{"version", 1},
           {"inclusion", false},
           {"circle", {{"center", lat_lon(item)}, {"radius", tidy(item.param1)}}}});
      continue;
    }
    vertices.push_back(lat_lon(item));
    if (static_cast<float>(vertices.size()) < item.param1) continue;
    fence["polygons"].push_back({{"version", 1},
                                 {"inclusion", item.command == mav::kInclusionVertex},
                                 {"polygon", vertices}});
    vertices.clear();
  }
  return fence;
}

std::string wpl_row(std::size_t seq, const io::MissionItem& item, io::Autopilot autopilot) {
  // PX4 flies a heading of 0. ArduCopter drops it, and so is given what every reader parses.
  const std::string unset = autopilot == io::Autopilot::px4 ? "NaN" : fixed(0, 6);
  std::string row = join(seq, "\t", seq == 0 ? 1 : 0, "\t", int{item.frame}, "\t", item.command);
  for (const float param : {item.param1, item.param2, item.param3, item.param4})
    row += join("\t", std::isnan(param) ? unset : fixed(param, 6));
  for (const double degrees : {degrees_of(item.x), degrees_of(item.y)})
    row += join("\t", std::isnan(degrees) ? unset : fixed(degrees, 7));
  return join(row, "\t", fixed(item.z, 6), "\t1\n");
}

io::MissionItem home_of(const io::Survey& survey, const io::Mission& mission) {
  io::MissionItem home{.command = mav::kWaypoint, .x = mission.items[0].x, .y = mission.items[0].y};
  if (const std::optional<Wing>& wing = survey.options.wing; wing && wing->runway)
    home = io::item_at(mav::kWaypoint, mav::kFrameGlobal,
                       survey.georeference.plane->to_lon_lat(wing->runway->home), 0);
  home.param4 = io::kUnset;
  return home;
}

/// As MAV_TYPE: a quadrotor, a fixed wing, or a VTOL with rotors of its own.
int vehicle_type_of(const PlannerOptions& options) {
  if (!options.wing) return 2;
  return options.wing->runway ? 1 : 22;
}

}  // namespace

Contents write_qgc_plan(const io::Survey& survey, const io::WriteOptions& options) {
  Contents files;
  for (const io::Mission& mission : make_missions(survey, options.mission, options.runway)) {
    OrderedJson items = OrderedJson::array();
    for (const io::MissionItem& item : mission.items) items.push_back(simple_item(item));
    OrderedJson home = lat_lon(home_of(survey, mission));
    home.push_back(0);  // The autopilot puts its own in.
    const OrderedJson plan{{"fileType", "Plan"},
                           {"version", 1},
                           {"groundStation", "boustro"},
                           {"mission",
                            {{"version", 2},
                             {"firmwareType", autopilot_of(options.mission) == io::Autopilot::px4
                                                  ? mav::kFirmwarePx4
                                                  : mav::kFirmwareArduPilot},
                             {"vehicleType", vehicle_type_of(survey.options)},
                             {"cruiseSpeed", survey.options.speed},
                             {"hoverSpeed", survey.options.speed},
                             {"globalPlanAltitudeMode", options.mission.terrain_frame ? 4 : 1},
                             {"plannedHomePosition", home},
                             {"items", items}}},
                           {"geoFence", geofence(mission.fence)},
                           {"rallyPoints", {{"version", 2}, {"points", OrderedJson::array()}}}};
    files.push_back(plan.dump(2) + "\n");
  }
  return files;
}

Contents write_wpl(const io::Survey& survey, const io::WriteOptions& options) {
  io::MissionOptions chosen = options.mission;
  chosen.autopilot = chosen.autopilot.value_or(io::Autopilot::ardupilot);
  chosen.geofence = false;  // The format holds a mission or a fence, not both.
  Contents files;
  for (const io::Mission& mission : make_missions(survey, chosen, options.runway)) {
    const io::MissionItem home = home_of(survey, mission);
    std::string& text = files.emplace_back("QGC WPL 110\n" + wpl_row(0, home, *chosen.autopilot));
    for (const io::MissionItem& item : mission.items)
      text += wpl_row(item.seq + 1U, item, *chosen.autopilot);
  }
  return files;
}

}  // namespace boustro::detail
