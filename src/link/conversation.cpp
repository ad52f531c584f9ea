#include "link/conversation.hpp"

#include <ostream>

#include "boustro/support/detail/text.hpp"
#include "io/log/bytes.hpp"
#include "io/mavlink.hpp"

namespace boustro::detail {
namespace {

/// As a ground station, and its mission planner.
constexpr std::uint8_t kOwnSystem = 255;
constexpr std::uint8_t kOwnComponent = 190;

void write_record(std::string_view packet, std::ostream& tlog) {
  const auto now = std::chrono::system_clock::now().time_since_epoch();
  std::string stamp = bytes_of(std::chrono::duration_cast<std::chrono::microseconds>(now).count());
  std::ranges::reverse(stamp);
  tlog << stamp << packet;
}

}  // namespace

void PacketSplitter::add(std::string_view bytes) {
  bytes_.erase(0, std::exchange(at_, 0));
  bytes_ += bytes;
}

std::optional<std::string> PacketSplitter::next() {
  for (; at_ < bytes_.size(); ++at_) {
    const std::string_view rest = std::string_view{bytes_}.substr(at_);
    if (!mav::begins_packet(rest)) continue;
    if (mav::stated_size(rest).value_or(mav::kLongestPacket) > rest.size()) break;
    const std::optional<mav::Packet> packet = mav::packet_in(rest);
    // What cannot be checked may be noise that hides real packets, unless another follows it.
    if (!packet || !(packet->is_checked || rest.size() == packet->size ||
                     mav::begins_packet(rest.substr(packet->size))))
      continue;
    at_ += packet->size;
    return std::string{rest.substr(0, packet->size)};
  }
  return std::nullopt;
}

Conversation::Conversation(std::unique_ptr<link::Channel> channel, link::Seconds patience)
    : channel_(std::move(channel)), patience_(patience) {
  if (!listen(patience, [](const mav::Packet& /*packet*/) { return true; })) {
    throw link::LinkError(
        join("no heartbeat of ArduPilot or PX4 has come in ", patience.count(),
             " s; check that the aircraft is on, the address, and the baud rate"));
  }
}

link::Telemetry Conversation::telemetry() const {
  link::Telemetry now = telemetry_;
  now.silence = Clock::now() - heartbeat_;
  return now;
}

std::string Conversation::target() const { return bytes_of(aircraft_->first, aircraft_->second); }

bool Conversation::is_for_us(const mav::Packet& packet, std::size_t offset) {
  const std::size_t system = byte_in(packet.payload, offset);
  const std::size_t component = byte_in(packet.payload, offset + 1);
  return (system == 0 || system == kOwnSystem) && (component == 0 || component == kOwnComponent);
}

void Conversation::say(std::uint32_t message, std::string_view payload) {
  channel_->send(mav::packed(message, payload, sequence_++, kOwnSystem, kOwnComponent));
}

void Conversation::note(const mav::Packet& packet) {
  const std::string_view payload = packet.payload;
  const std::pair sender{packet.system, packet.component};
  const auto firmware = static_cast<int>(byte_in(payload, 5));
  if (!aircraft_ && packet.message == mav::kHeartbeat &&
      (firmware == mav::kFirmwareArduPilot || firmware == mav::kFirmwarePx4))
    aircraft_ = sender;
  if (aircraft_ != sender) return;
  if (packet.message == mav::kHeartbeat) {
    heartbeat_ = Clock::now();
    telemetry_.autopilot =
        firmware == mav::kFirmwarePx4 ? io::Autopilot::px4 : io::Autopilot::ardupilot;
    telemetry_.is_wing = mav::is_wing_type(static_cast<double>(byte_in(payload, 4)));
    telemetry_.is_armed = (byte_in(payload, 6) & 0x80U) != 0;
  } else if (packet.message == mav::kGlobalPosition) {
    const io::LonLat place{number_in<std::int32_t>(payload, 8) * 1e-7,
                           number_in<std::int32_t>(payload, 4) * 1e-7};
    // It says 0,0 until it knows.
    telemetry_.position = place.lon != 0 || place.lat != 0 ? std::optional{place} : std::nullopt;
    telemetry_.height_m = number_in<std::int32_t>(payload, 16) * 1e-3;
  } else if (packet.message == mav::kCurrentItem) {
    const std::size_t number = number_in<std::uint16_t>(payload, 0);
    const std::size_t first = telemetry_.autopilot == io::Autopilot::ardupilot ? 1 : 0;
    telemetry_.item = number >= first ? std::optional{number - first} : std::nullopt;
  }
}

bool Conversation::listen(link::Seconds time, const Listener& listener) {
  const auto end = Clock::now() + time;
  // However busy the computer is, it looks at least once.
  for (bool has_looked = false;; has_looked = true) {
    while (const std::optional<std::string> bytes = splitter_.next()) {
      if (tlog_ != nullptr) write_record(*bytes, *tlog_);
      const mav::Packet packet = mav::packet_in(*bytes).value();
      if (!packet.is_checked) continue;
      note(packet);
      if (aircraft_ == std::pair{packet.system, packet.component} && listener(packet)) return true;
    }
    const link::Seconds left = end - Clock::now();
    if (left.count() <= 0 && has_looked) return false;
    splitter_.add(channel_->receive(std::max(left, link::Seconds{1e-3})));
  }
}

bool Conversation::ask(std::uint32_t message, std::string_view payload, const Listener& listener) {
  constexpr int kTries = 32;
  for (int i = 0; i < kTries; ++i) {
    say(message, payload);
    if (listen(patience_ / kTries, listener)) return true;
  }
  return false;
}

}  // namespace boustro::detail
