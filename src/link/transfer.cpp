#include "link/transfer.hpp"

#include "boustro/support/detail/text.hpp"
#include "io/log/bytes.hpp"
#include "io/mavlink.hpp"

namespace boustro::detail {
namespace {

/// Of MAV_MISSION_RESULT.
constexpr std::size_t kAccepted = 0;
constexpr std::size_t kSomeError = 1;
constexpr std::size_t kUnsupportedFrame = 2;
constexpr std::size_t kUnsupported = 3;
constexpr std::size_t kNoSpace = 4;
constexpr std::size_t kOutOfSequence = 13;
constexpr std::size_t kDenied = 14;

std::string refusal_of(std::size_t result, std::size_t count, const io::MissionItem* last) {
  if (result == kNoSpace)
    return join("it has no room for ", count, " items; plan with --max-waypoints or --fence-limit");
  if (result == kDenied) return "it is busy; close any other ground station";
  if (last == nullptr) return join("its answer is ", result, "; check that it speaks MAVLink 2");
  return join("it does not take the ", result == kUnsupportedFrame ? "frame of the " : "",
              result == kUnsupportedFrame || result == kUnsupported ? "" : "values of the ",
              "command ", last->command, "; check that the mission is for this aircraft");
}

/// Each of the frames on the globe has a twin for integers.
int plain_frame(int frame) {
  const std::map<int, int> twins{
      {5, mav::kFrameGlobal}, {6, mav::kFrameAboveHome}, {11, mav::kFrameAboveTerrain}};
  return twins.contains(frame) ? twins.at(frame) : frame;
}

/// Whether both autopilots keep the first parameter, and the second.
std::pair<bool, bool> kept_parameters(std::uint16_t command, const link::Telemetry& aircraft) {
  const bool is_px4 = aircraft.autopilot == io::Autopilot::px4;
  switch (command) {
    case mav::kWaypoint:
      return {!aircraft.is_wing, aircraft.is_wing != is_px4};
    case mav::kLoiterToHeight:
      return {false, true};
    case mav::kJump:
    case mav::kChangeSpeed:
    case mav::kSetRelay:
    case mav::kSetServo:
      return {true, true};
    default:
      return {command == mav::kLoiterForATime || command == mav::kTriggerDistance ||
                  command == mav::kConditionYaw ||
                  (command >= mav::kInclusionVertex && command < mav::kRallyPoint),
              false};
  }
}

}  // namespace

const char* Transfer::name() const {
  return std::array{"the mission", "the fence", "the rally points"}.at(
      static_cast<std::size_t>(list_));
}

std::string Transfer::address() const {
  return conversation_.target() + bytes_of(static_cast<std::uint8_t>(list_));
}

bool Transfer::is_ours(const mav::Packet& packet, std::size_t target_at,
                       std::size_t list_at) const {
  return Conversation::is_for_us(packet, target_at) &&
         byte_in(packet.payload, list_at) == static_cast<std::size_t>(list_);
}

std::string Transfer::payload_of(const io::MissionItem& item, std::size_t index) const {
  return bytes_of(item.param1, item.param2, item.param3, item.param4, item.x, item.y, item.z,
                  static_cast<std::uint16_t>(index), item.command) +
         conversation_.target() +
         bytes_of(item.frame, static_cast<std::uint8_t>(index == 0), item.autocontinue,
                  static_cast<std::uint8_t>(list_));
}

void Transfer::fail_in_silence() const {
  throw link::LinkError(
      join("the aircraft has stopped answering about ", name(), "; check the link"));
}

std::optional<std::size_t> Transfer::offer(std::span<const io::MissionItem> items,
                                           std::size_t next) {
  std::optional<std::size_t> result;
  const auto is_answer = [&](const mav::Packet& packet) {
    // It also asks again for what it has missed, but that is sent again anyway.
    if (packet.message == mav::kItemRequest || packet.message == mav::kOldItemRequest)
      return is_ours(packet, 2, 4) && number_in<std::uint16_t>(packet.payload, 0) == next;
    if (packet.message != mav::kTransferEnd || !is_ours(packet, 0, 3)) return false;
    const std::size_t said = byte_in(packet.payload, 2);
    // These two may be about a packet that it has had twice.
    if (said != kOutOfSequence && (said != kAccepted || next == items.size())) result = said;
    return result.has_value();
  };
  const bool has_answer =
      next > 0 ? conversation_.ask(mav::kItem, payload_of(items[next - 1], next - 1), is_answer)
               : conversation_.ask(mav::kItemCount,
                                   bytes_of(static_cast<std::uint16_t>(items.size())) + address(),
                                   is_answer);
  if (!has_answer && next < items.size()) fail_in_silence();
  return result;
}

void Transfer::upload(std::span<const io::MissionItem> items) {
  for (std::size_t next = 0; next <= items.size(); ++next) {
    const std::size_t result = offer(items, next).value_or(kAccepted);
    // If its last word was lost, ArduPilot takes the last item again for an error. Reading back
    // tells.
    if (result != kAccepted && !(result == kSomeError && next == items.size())) {
      throw link::LinkError(
          join("the aircraft refuses ", name(), ", as ",
               refusal_of(result, items.size(), next > 0 ? &items[next - 1] : nullptr)));
    }
    on_item_();
  }
}

std::optional<std::size_t> Transfer::ask_for_count() {
  std::optional<std::size_t> held;
  const bool has_answer =
      conversation_.ask(mav::kListRequest, address(), [&](const mav::Packet& packet) {
        if (packet.message == mav::kItemCount && is_ours(packet, 2, 4))
          held = number_in<std::uint16_t>(packet.payload, 0);
        return held || (packet.message == mav::kTransferEnd && is_ours(packet, 0, 3) &&
                        byte_in(packet.payload, 2) == kUnsupported);
      });
  if (!has_answer) fail_in_silence();
  return held;
}

void Transfer::acknowledge() {
  conversation_.say(
      mav::kTransferEnd,
      conversation_.target() + bytes_of(std::uint8_t{kAccepted}, static_cast<std::uint8_t>(list_)));
}

std::optional<std::size_t> Transfer::count() {
  const std::optional<std::size_t> held = ask_for_count();
  acknowledge();
  return held;
}

std::vector<io::MissionItem> Transfer::download() {
  std::vector<io::MissionItem> items;
  for (const std::size_t held = ask_for_count().value_or(0); items.size() < held; on_item_()) {
    const auto index = static_cast<std::uint16_t>(items.size());
    const bool has_come = conversation_.ask(
        mav::kItemRequest, bytes_of(index) + address(), [&](const mav::Packet& packet) {
          if (packet.message == mav::kItem && is_ours(packet, 32, 37) &&
              mav::item_in(packet.payload).seq == index)
            items.push_back(mav::item_in(packet.payload));
          return items.size() > index;
        });
    if (!has_come) fail_in_silence();
  }
  acknowledge();
  return items;
}

std::optional<std::string> difference_of(const io::MissionItem& sent, const io::MissionItem& held,
                                         const link::Telemetry& aircraft) {
  const auto differs = [](double one, double other, double slack) {
    return std::abs(one - other) >= slack || std::isnan(one) != std::isnan(other);
  };
  if (sent.command != held.command) return "command";
  const bool is_place =
      sent.frame != mav::kFrameNoPosition && (sent.x != 0 || sent.y != 0) &&
      (sent.command <= mav::kLastNavigation || sent.command >= mav::kInclusionVertex);
  if (is_place && (differs(sent.x, held.x, 2) || differs(sent.y, held.y, 2))) return "position";
  // Rally points keep whole metres, and a fence has no height.
  const bool has_height =
      is_place && (sent.command <= mav::kLastNavigation || sent.command == mav::kRallyPoint);
  if (has_height && (differs(sent.z, held.z, sent.command == mav::kRallyPoint ? 1 : 0.02) ||
                     plain_frame(sent.frame) != plain_frame(held.frame)))
    return "height";
  const auto [keeps_first, keeps_second] = kept_parameters(sent.command, aircraft);
  if ((keeps_first && differs(sent.param1, held.param1, 1)) ||
      (keeps_second && differs(sent.param2, held.param2, 1)))
    return "values";
  return std::nullopt;
}

}  // namespace boustro::detail
