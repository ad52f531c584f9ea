#include <algorithm>
#include <boost/crc.hpp>
#include <map>

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "io/log/autopilot_log.hpp"
#include "io/log/bytes.hpp"
#include "io/log/log_readers.hpp"

namespace boustro::detail {
namespace {

constexpr std::size_t kStampBytes = 8;
constexpr std::size_t kLongestPacket = 280;
constexpr std::size_t kMavlink1 = 0xFE;
constexpr std::size_t kMavlink2 = 0xFD;

constexpr std::size_t kHeartbeat = 0;
constexpr std::size_t kSystemStatus = 1;
constexpr std::size_t kGpsRaw = 24;
constexpr std::size_t kGlobalPosition = 33;
constexpr std::size_t kGps2Raw = 124;

struct Packet {
  std::size_t size;
  std::size_t system;
  std::size_t message;
  std::string_view payload;
};

/// What each message adds to its checksum, for those that are read.
std::optional<unsigned char> crc_extra(std::size_t message) {
  if (message == kHeartbeat) return 50;
  if (message == kSystemStatus) return 124;
  if (message == kGpsRaw) return 24;
  if (message == kGlobalPosition) return 104;
  if (message == kGps2Raw) return 87;
  return std::nullopt;
}

bool begins_packet(std::size_t byte) { return byte == kMavlink1 || byte == kMavlink2; }

/// The packet that the bytes begin with, if it is whole.
std::optional<Packet> packet_in(std::string_view bytes) {
  if (!begins_packet(byte_in(bytes, 0))) return std::nullopt;
  const bool is_old = byte_in(bytes, 0) == kMavlink1;
  const std::size_t head = is_old ? 6 : 10;
  const std::size_t end = head + byte_in(bytes, 1);
  const std::size_t signature = !is_old && (byte_in(bytes, 2) & 1U) != 0 ? 13 : 0;
  if (bytes.size() < end + 2 + signature) return std::nullopt;
  const Packet packet{end + 2 + signature, byte_in(bytes, is_old ? 3 : 5),
                      is_old ? byte_in(bytes, 5) : number_in<std::uint32_t>(bytes, 7) & 0xFFFFFFU,
                      bytes.substr(head, end - head)};
  bool is_whole = bytes.size() <= packet.size + kStampBytes ||
                  begins_packet(byte_in(bytes, packet.size + kStampBytes));
  if (const std::optional<unsigned char> extra = crc_extra(packet.message)) {
    boost::crc_optimal<16, 0x1021, 0xFFFF, 0, true, true> crc;
    crc.process_bytes(&bytes[1], end - 1);
    crc.process_byte(*extra);
    is_whole = crc.checksum() == number_in<std::uint16_t>(bytes, end);
  }
  return is_whole ? std::optional{packet} : std::nullopt;
}

/// Of the ground station's clock, in microseconds from 1970, with the highest byte first.
double stamp_s(std::string_view record) {
  double stamp_us = 0;
  for (std::size_t i = 0; i < kStampBytes; ++i)
    stamp_us = 256 * stamp_us + static_cast<double>(byte_in(record, i));
  return stamp_us * 1e-6;
}

void pass_on(const Packet& packet, double received_s, AutopilotLog& log) {
  const std::string_view payload = packet.payload;
  const auto place_at = [&](std::size_t at) {
    return Point{number_in<std::int32_t>(payload, at + 4) * 1e-7,
                 number_in<std::int32_t>(payload, at) * 1e-7};
  };
  // The aircraft's own clock, since a radio delivers its packets in bursts.
  if (packet.message == kGlobalPosition) {
    const double time_s = number_in<std::uint32_t>(payload, 0) * 1e-3;
    log.add_estimate(time_s, place_at(4), number_in<std::int32_t>(payload, 16) * 1e-3);
    log.set_date(time_s, received_s);
  }
  if (packet.message == kGpsRaw || packet.message == kGps2Raw) {
    const bool is_first = packet.message == kGpsRaw;
    log.add_receiver(is_first ? 0 : 1,
                     static_cast<double>(number_in<std::uint64_t>(payload, 0)) * 1e-6, place_at(8),
                     static_cast<double>(byte_in(payload, is_first ? 28 : 32)));
  }
  if (packet.message == kSystemStatus)
    log.set_battery(number_in<std::uint16_t>(payload, 14) * 1e-3,
                    number_in<std::int16_t>(payload, 16) * 1e-2);
  constexpr std::size_t kNoAutopilot = 8;
  if (packet.message == kHeartbeat && byte_in(payload, 5) != kNoAutopilot) {
    const bool is_armed = (byte_in(payload, 6) & 0x80U) != 0;
    log.set_armed(is_armed, is_armed);
  }
}

/// The flights of every aircraft that flew.
Drawing flights_of(std::map<std::size_t, AutopilotLog>& systems) {
  Drawing all{.crs = Drawing::kLonLat};
  std::string refusal = "this is not a MAVLink telemetry log; give the ground station's .tlog";
  std::size_t aircraft = 0;
  for (auto& [system, log] : systems) {
    try {
      Drawing own = log.finish();
      ++aircraft;
      for (Recording& flight : own.recordings) flight.aircraft = aircraft;
      std::ranges::move(own.recordings, std::back_inserter(all.recordings));
      std::ranges::move(own.warnings, std::back_inserter(all.warnings));
    } catch (const InputError& error) {
      // A ground station is a system too, with a higher number.
      if (system == systems.begin()->first) refusal = error.what();
    }
  }
  if (aircraft == 0) throw InputError(refusal);
  if (aircraft > 1) all.warnings.push_back(join("it holds ", aircraft, " aircraft, and all count"));
  return all;
}

}  // namespace

Drawing read_tlog(std::istream& bytes) {
  ByteWindow window{bytes};
  std::map<std::size_t, AutopilotLog> systems;
  std::size_t damaged = 0;
  for (std::string_view ahead;
       (ahead = window.peek(kLongestPacket + 2 * kStampBytes + 1)).size() > kStampBytes;) {
    const std::optional<Packet> packet = packet_in(ahead.substr(kStampBytes));
    if (packet && crc_extra(packet->message))
      pass_on(*packet, stamp_s(ahead), systems[packet->system]);
    if (!packet) ++damaged;
    window.skip(packet ? kStampBytes + packet->size : 1);
  }
  Drawing drawing = flights_of(systems);
  if (damaged > 0)
    drawing.warnings.push_back(join("passed over ", counted(damaged, "damaged byte")));
  return drawing;
}

}  // namespace boustro::detail
