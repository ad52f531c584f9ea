#include "io/mavlink.hpp"
#include "io/write/mission_items.hpp"

namespace boustro::io {
namespace {

using namespace detail;

/// It circles there until it has the height, and leaves once it faces the next waypoint.
MissionItem spiral_item(LonLat place, double height_m, const PlannerOptions& options) {
  MissionItem item = item_at(mav::kLoiterToHeight, mav::kFrameAboveHome, place, height_m);
  item.param1 = 1;
  item.param2 =
      static_cast<float>(std::ceil(options.wing->turning(options.speed, options.wind).radius_m));
  return item;
}

std::vector<MissionItem> departure_items(const Survey& survey, const Fix& first,
                                         const MissionOptions& options, const RunwayItems& runway) {
  constexpr float kToFixedWing = 4;  // MAV_VTOL_STATE_FW
  const bool is_px4 = autopilot_of(options) == Autopilot::px4;
  std::vector<MissionItem> items;
  if (survey.options.wing->runway) {
    items = runway.take_off;
    items.push_back(spiral_item(first.place, *first.waypoint.z, survey.options));
  } else {
    // PX4's own VTOL take-off would fly on to its position, which here is the pad.
    items = {navigation_item(is_px4 ? mav::kTakeOff : mav::kVtolTakeOff, first, survey, options),
             {.frame = mav::kFrameNoPosition, .command = mav::kTransition, .param1 = kToFixedWing}};
  }
  // ArduPlane heads for its first waypoint from wherever it is, and keeps to the legs only after
  // that.
  if (!is_px4)
    items.emplace_back(navigation_item(mav::kWaypoint, first, survey, options)).param2 =
        ArduPlane::kMostSwitchM;
  return items;
}

/// Nor does it keep to the leg that ends in a VTOL landing, so that is cut down to the run that has
/// room.
void add_final_approach(const Survey& survey, const FlightLine& line, const MissionOptions& options,
                        std::vector<MissionItem>& items) {
  const PlannerOptions& planned = survey.options;
  const Turning turning = planned.wing->turning(planned.speed, planned.wind);
  const Waypoint& before = line[line.size() - 2].waypoint;
  Fix fix = line.back();
  const double length_m = distance(before.position(), fix.waypoint.position());
  if (autopilot_of(options) == Autopilot::px4 || length_m < turning.pad_run_m() + turning.radius_m)
    return;
  const double share = turning.pad_run_m() / length_m;
  fix.place = survey.georeference.plane->to_lon_lat(
      lerp(fix.waypoint.position(), before.position(), share));
  fix.waypoint.z = std::lerp(*fix.waypoint.z, *before.z, share);
  items.push_back(navigation_item(mav::kWaypoint, fix, survey, options));
}

void add_arrival(const Survey& survey, const FlightLine& line, const MissionOptions& options,
                 const RunwayItems& runway, std::vector<MissionItem>& items) {
  constexpr double kSameHeightM = 5;
  const Fix& last = line.back();
  if (!survey.options.wing->runway) {
    add_final_approach(survey, line, options, items);
    items.emplace_back(landing_item(last, survey, options)).command = mav::kVtolLand;
    return;
  }
  items.push_back(navigation_item(mav::kWaypoint, last, survey, options));
  bool has_entered = false;
  for (const MissionItem& item : runway.landing) {
    const bool is_entry =
        !has_entered && (item.command == mav::kWaypoint || item.command == mav::kLoiterToHeight);
    if (is_entry && item.command == mav::kWaypoint &&
        std::abs(item.z - *last.waypoint.z) > kSameHeightM)
      items.push_back(spiral_item(last.place, item.z, survey.options));
    has_entered = has_entered || is_entry;
    items.push_back(item);
  }
}

}  // namespace

std::vector<MissionItem> wing_items(const Survey& survey, const FlightLine& line,
                                    const MissionOptions& options, const RunwayItems& runway) {
  const PlannerOptions& planned = survey.options;
  if (planned.wing->runway && runway.landing.empty())
    throw InputError(
        "a wing with a runway needs the items of its landing; give them with the options");
  std::vector<MissionItem> items = departure_items(survey, line.front(), options, runway);
  items.push_back(speed_item(planned.speed, SpeedOver::air));
  add_payload_set_up(options, items);
  for (std::size_t i = 0; i + 1 < line.size(); ++i) {
    if (i > 0) {
      // PX4 ignores it, but by a radius its .waypoints are told from ArduPlane's.
      const auto* px4 = std::get_if<Px4Plane>(&*planned.wing->guidance);
      items.emplace_back(navigation_item(mav::kWaypoint, line[i], survey, options)).param2 =
          static_cast<float>(px4 != nullptr ? std::round(px4->switch_m(planned.speed, 0, 0))
                                            : line[i].waypoint.turn_m);
    }
    const bool sees = sees_on(planned, line, i + 1);
    if (sees == sees_on(planned, line, i)) continue;
    // Each lane sets all that it needs, so that a mission can be resumed at any of them.
    if (sees) items.push_back(speed_item(planned.speed, SpeedOver::air));
    add_switches(options, sees, items);
  }
  add_arrival(survey, line, options, runway, items);
  return items;
}

}  // namespace boustro::io
