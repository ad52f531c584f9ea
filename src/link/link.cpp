#include "boustro/link/link.hpp"

#include "boustro/support/detail/text.hpp"
#include "io/log/bytes.hpp"
#include "io/mavlink.hpp"
#include "link/transfer.hpp"

namespace boustro::link {
namespace {

using namespace detail;
using Items = std::vector<io::MissionItem>;

constexpr std::size_t kNameBytes = 16;

/// ArduPilot's item 0 is home, which it puts right itself, and it takes few values that are unset.
Items for_ardupilot(Items items, bool has_home) {
  if (has_home) items.insert(items.begin(), {.command = mav::kWaypoint});
  for (io::MissionItem& item : items) {
    for (float* value : {&item.param1, &item.param2, &item.param3, &item.param4, &item.z})
      *value = std::isnan(*value) ? 0 : *value;
  }
  return items;
}

Items for_px4(Items items) {
  for (io::MissionItem& item : items) item.param1 -= item.command == mav::kJump ? 1 : 0;
  return items;
}

void compare(const Items& sent, const Items& held, std::size_t first, const char* name,
             const Telemetry& aircraft) {
  if (held.size() != sent.size()) {
    throw LinkError(join("read back, ", name, " differs: it has ", counted(held.size(), "item"),
                         " in place of ", sent.size(), "; send it again"));
  }
  for (std::size_t i = first; i < sent.size(); ++i) {
    if (const std::optional<std::string> what = difference_of(sent[i], held[i], aircraft))
      throw LinkError(join("read back, item ", i + 1 - first, " of ", name, " differs in its ",
                           *what, "; send it again"));
  }
}

void refuse_if_armed(const Telemetry& aircraft) {
  if (aircraft.is_armed) throw LinkError("the aircraft is armed; land and disarm it first");
}

/// PX4 packs the bytes of an integer into the float, where ArduPilot converts its value.
double parameter_in(std::string_view payload, io::Autopilot autopilot) {
  constexpr std::size_t kFloat = 9;
  if (autopilot == io::Autopilot::px4 && byte_in(payload, 24) != kFloat)
    return number_in<std::int32_t>(payload, 0);
  return number_in<float>(payload, 0);
}

/// Has a conversation recorded in another stream for a while.
class Diversion {
 public:
  Diversion(Conversation& conversation, std::ostream& tlog)
      : conversation_(conversation), before_(conversation.record(&tlog)) {}
  ~Diversion() { conversation_.record(before_); }
  Diversion(const Diversion&) = delete;
  Diversion& operator=(const Diversion&) = delete;

 private:
  Conversation& conversation_;
  std::ostream* before_;
};

}  // namespace

Link::Link(std::unique_ptr<Channel> channel, Seconds patience)
    : conversation_(std::make_unique<Conversation>(std::move(channel), patience)) {}

Link::~Link() = default;

Telemetry Link::telemetry() const { return conversation_->telemetry(); }

std::map<std::string, double> Link::parameters(std::span<const std::string> names) {
  // A name that it does not have gets no answer, so each is asked for only so often.
  constexpr int kRounds = 6;
  constexpr std::int16_t kByName = -1;
  std::map<std::string, double> values;
  const auto take = [&](const mav::Packet& packet) {
    if (packet.message != mav::kParameterValue || packet.payload.size() <= 8) return false;
    const std::string_view field = packet.payload.substr(8, kNameBytes);
    const std::string name{field.substr(0, field.find('\0'))};
    if (std::ranges::count(names, name) > 0)
      values[name] = parameter_in(packet.payload, telemetry().autopilot);
    return values.size() == names.size();
  };
  for (int round = 0; round < kRounds && values.size() < names.size(); ++round) {
    for (const std::string& name : names) {
      if (values.contains(name)) continue;
      conversation_->say(mav::kParameterRequest,
                         bytes_of(kByName) + conversation_->target() + name.substr(0, kNameBytes));
      conversation_->listen(conversation_->patience() / 800, take);
    }
    conversation_->listen(conversation_->patience() / 32, take);
  }
  return values;
}

std::vector<std::string> Link::send(const io::Mission& mission,
                                    const std::function<void(double)>& on_progress) {
  const std::array lists{&mission.items, &mission.fence, &mission.rally_points};
  const std::size_t all =
      mission.items.size() + mission.fence.size() + mission.rally_points.size() + 1;
  if (mission.items.empty() || all > UINT16_MAX)
    throw InputError(join("the mission has ", counted(mission.items.size(), "item"),
                          "; give it from 1 to 65534"));
  // What it said last may be old.
  const auto is_heartbeat = [](const mav::Packet& packet) {
    return packet.message == mav::kHeartbeat;
  };
  conversation_->listen(conversation_->patience() / 32,
                        [](const mav::Packet& /*packet*/) { return false; });
  if (!conversation_->listen(conversation_->patience(), is_heartbeat))
    throw LinkError("the aircraft's heartbeat has stopped; check the link");
  refuse_if_armed(telemetry());
  const bool is_ardupilot = telemetry().autopilot == io::Autopilot::ardupilot;
  std::vector<std::string> warnings;
  double moved = 0;
  const auto on_item = [&] {
    refuse_if_armed(telemetry());
    if (on_progress) on_progress(std::min(1.0, ++moved / static_cast<double>(2 * all)));
  };
  try {
    for (std::size_t i = 0; i < lists.size(); ++i) {
      Transfer transfer{*conversation_, static_cast<Transfer::List>(i), on_item};
      if (lists.at(i)->empty()) {
        if (const std::size_t held = transfer.count().value_or(0); held > 0)
          warnings.push_back(join("the aircraft keeps ", transfer.name(), " that it had, of ",
                                  counted(held, "item"), ", as the mission has none"));
        continue;
      }
      const bool has_home = is_ardupilot && i == 0;
      const Items items =
          is_ardupilot ? for_ardupilot(*lists.at(i), has_home) : for_px4(*lists.at(i));
      transfer.upload(items);
      compare(items, transfer.download(), has_home ? 1 : 0, transfer.name(), telemetry());
    }
  } catch (const LinkError& error) {
    throw LinkError(join(error.what(),
                         ". It may hold a part of this mission and a part of the last, and must "
                         "not be flown on that"));
  }
  if (on_progress) on_progress(1);
  return warnings;
}

void Link::record(std::ostream* tlog) { conversation_->record(tlog); }

Telemetry Link::follow(Seconds time, std::ostream* tlog) {
  constexpr std::uint16_t kSetMessageInterval = 511;
  constexpr float kFifthOfASecondUs = 200'000;
  if (!telemetry().position || telemetry().silence > Seconds{3} ||
      !std::exchange(has_asked_, true)) {
    for (const std::uint32_t message :
         {mav::kGlobalPosition, mav::kGpsRaw, mav::kSystemStatus, mav::kCurrentItem}) {
      const bool is_urgent = message == mav::kGlobalPosition || message == mav::kCurrentItem;
      const float interval_us = is_urgent ? kFifthOfASecondUs : 5 * kFifthOfASecondUs;
      conversation_->say(mav::kCommand, bytes_of(static_cast<float>(message), interval_us, 0.0F,
                                                 0.0F, 0.0F, 0.0F, 0.0F, kSetMessageInterval) +
                                            conversation_->target());
    }
  }
  std::optional<Diversion> meanwhile;
  if (tlog != nullptr) meanwhile.emplace(*conversation_, *tlog);
  conversation_->listen(time, [](const mav::Packet& /*packet*/) { return false; });
  return telemetry();
}

}  // namespace boustro::link
