#include "io/write/mission_items.hpp"

#include "io/mavlink.hpp"

namespace boustro::io {

using namespace detail;

namespace {

MissionItem trigger_item(double spacing_m) {
  return {.frame = mav::kFrameNoPosition,
          .command = mav::kTriggerDistance,
          .param1 = static_cast<float>(spacing_m),
          .param3 = spacing_m > 0 ? 1.0F : 0.0F};
}

MissionItem camera_item(double tilt_deg) {
  constexpr float kByAngles = 2;  // MAV_MOUNT_MODE_MAVLINK_TARGETING
  return {.frame = mav::kFrameNoPosition,
          .command = mav::kMountControl,
          .param1 = static_cast<float>(tilt_deg - 90),
          .z = kByAngles};
}

}  // namespace

MissionItem item_at(std::uint16_t command, std::uint8_t frame, LonLat place, double height_m) {
  return {.frame = frame,
          .command = command,
          .x = static_cast<std::int32_t>(std::lround(place.lat * 1e7)),
          .y = static_cast<std::int32_t>(std::lround(place.lon * 1e7)),
          .z = static_cast<float>(height_m)};
}

MissionItem navigation_item(std::uint16_t command, const Fix& fix, const Survey& survey,
                            const MissionOptions& options) {
  double height_m = options.terrain_frame ? survey.request.altitude->height_m : *fix.waypoint.z;
  if (std::abs(height_m) < 0.01) height_m = 0.01;  // ArduCopter reads 0 as "keep the height".
  MissionItem item =
      item_at(command, options.terrain_frame ? mav::kFrameAboveTerrain : mav::kFrameAboveHome,
              fix.place, height_m);
  item.param4 = kUnset;
  return item;
}

MissionItem landing_item(const Fix& fix, const Survey& survey, const MissionOptions& options) {
  MissionItem item = navigation_item(mav::kLand, fix, survey, options);
  item.z = options.terrain_frame ? 0 : static_cast<float>(fix.waypoint.ground_m.value_or(0));
  return item;
}

MissionItem speed_item(double speed_m_s, SpeedOver over) {
  return {.frame = mav::kFrameNoPosition,
          .command = mav::kChangeSpeed,
          .param1 = static_cast<float>(over),
          .param2 = static_cast<float>(speed_m_s),
          .param3 = -1};
}

MissionItem switch_item(const PayloadSwitch& payload, bool is_on, Autopilot autopilot) {
  MissionItem item{.frame = mav::kFrameNoPosition, .param1 = static_cast<float>(payload.number)};
  const auto pulse_us = static_cast<float>(is_on ? payload.on_us : payload.off_us);
  if (payload.kind == PayloadSwitch::Kind::relay) {
    item.command = mav::kSetRelay;
    item.param2 = is_on ? 1 : 0;
  } else if (autopilot == Autopilot::ardupilot) {
    item.command = mav::kSetServo;
    item.param2 = pulse_us;
  } else {
    item.command = mav::kSetActuator;
    item.x = item.y = mav::kNoValue;  // Actuators 5 and 6.
    int actuator = 0;
    for (float* value : {&item.param1, &item.param2, &item.param3, &item.param4})
      *value = ++actuator == payload.number ? (pulse_us - 1500) / 500 : kUnset;
  }
  return item;
}

void add_payload_set_up(const MissionOptions& options, std::vector<MissionItem>& items) {
  if (options.photo_spacing_m) items.push_back(camera_item(options.camera_tilt_deg));
  if (options.payload) items.push_back(switch_item(*options.payload, false, autopilot_of(options)));
}

void add_switches(const MissionOptions& options, bool is_on, std::vector<MissionItem>& items) {
  if (options.photo_spacing_m) items.push_back(trigger_item(is_on ? *options.photo_spacing_m : 0));
  if (options.payload) items.push_back(switch_item(*options.payload, is_on, autopilot_of(options)));
}

}  // namespace boustro::io
