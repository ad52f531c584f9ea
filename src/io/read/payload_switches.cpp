#include "io/read/payload_switches.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "io/mavlink.hpp"

namespace boustro::detail {
namespace {

/// Nothing said of a leg leaves it as the other has it.
template <std::predicate<bool, bool> Combine>
void combine_into(std::vector<bool>& legs, const std::vector<bool>& more, Combine combine) {
  if (legs.empty()) legs = more;
  for (std::size_t i = 0; i < more.size(); ++i) legs[i] = combine(legs[i], more[i]);
}

}  // namespace

void PayloadSwitches::note(const MavlinkItem& item, std::size_t point) {
  const auto set = [&](Device device, double number, double value) {
    if (!std::isnan(number) && !std::isnan(value))
      settings_[{device, number}].push_back({point, value});
  };
  const double command = item.command;
  // For a distance or an interval, -1 means "as it was".
  if ((command == mav::kTriggerDistance || command == mav::kObliqueSurvey) && item.param1 >= 0)
    set(Device::camera, mav::kTriggerDistance, item.param1);
  if (command == mav::kTriggerInterval) set(Device::camera, command, std::max(0.0, item.param1));
  if (command == mav::kStartPhotos && item.param3 != 1) set(Device::camera, command, 1);
  if (command == mav::kStopPhotos) set(Device::camera, mav::kStartPhotos, 0);
  if (command == mav::kStartVideo) set(Device::camera, command, 1);
  if (command == mav::kStopVideo) set(Device::camera, mav::kStartVideo, 0);
  if (command == mav::kSprayer) set(Device::sprayer, 0, item.param1);
  if (command == mav::kSetRelay) set(Device::relay, item.param1, item.param2);
  if (command == mav::kSetServo) set(Device::servo, item.param1, item.param2);
  if (command != mav::kSetActuator) return;
  double actuator = 0;
  for (const double value : {item.param1, item.param2, item.param3, item.param4})
    set(Device::servo, --actuator, value);
}

std::vector<bool> PayloadSwitches::legs_on(Device device, const std::vector<Setting>& settings,
                                           std::size_t points) {
  // A servo is off where the mission leaves it.
  const double off = device == Device::servo ? settings.back().value : 0;
  const bool is_ever_on =
      std::ranges::any_of(settings, [&](Setting setting) { return setting.value != off; });
  // An output that is only ever set to one value is no switch, nor a camera that is reset at once.
  if (!is_ever_on &&
      (device >= Device::relay || (device == Device::camera && settings[0].point <= 1)))
    return {};
  std::vector<bool> legs(points, !is_ever_on);
  for (std::size_t i = 0; i < settings.size(); ++i) {
    const std::size_t end = i + 1 < settings.size() ? settings[i + 1].point : points;
    for (std::size_t leg = settings[i].point; leg < end; ++leg)
      legs[leg] = settings[i].value != off;
  }
  return legs;
}

std::vector<bool> PayloadSwitches::working_legs(std::size_t points) const {
  std::vector<bool> cameras;
  std::vector<bool> sprayers;
  std::vector<bool> outputs;
  for (const auto& [output, settings] : settings_) {
    const Device device = output.first;
    const std::vector<bool> legs = legs_on(device, settings, points);
    if (device == Device::camera) {
      combine_into(cameras, legs, std::logical_or{});
    } else {
      combine_into(device == Device::sprayer ? sprayers : outputs, legs, std::logical_and{});
    }
  }
  combine_into(cameras, sprayers, std::logical_and{});
  return cameras.empty() ? outputs : cameras;
}

}  // namespace boustro::detail
