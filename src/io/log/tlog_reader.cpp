#include <algorithm>
#include <map>

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "io/log/autopilot_log.hpp"
#include "io/log/bytes.hpp"
#include "io/log/heard_mission.hpp"
#include "io/log/log_readers.hpp"
#include "io/mavlink_packet.hpp"

namespace boustro::detail {
namespace {

constexpr std::size_t kStampBytes = 8;

/// The packet after a stamp. One whose checksum cannot be told must be followed by another.
std::optional<mav::Packet> stamped_packet(std::string_view record) {
  const std::string_view bytes = record.substr(kStampBytes);
  const std::optional<mav::Packet> packet = mav::packet_in(bytes);
  if (!packet || packet->is_checked || bytes.size() <= packet->size + kStampBytes) return packet;
  return mav::begins_packet(bytes.substr(packet->size + kStampBytes)) ? packet : std::nullopt;
}

/// Of the ground station's clock, in microseconds from 1970, with the highest byte first.
double stamp_s(std::string_view record) {
  double stamp_us = 0;
  for (std::size_t i = 0; i < kStampBytes; ++i)
    stamp_us = 256 * stamp_us + static_cast<double>(byte_in(record, i));
  return stamp_us * 1e-6;
}

void pass_on(const mav::Packet& packet, double received_s, AutopilotLog& log) {
  const std::string_view payload = packet.payload;
  const auto place_at = [&](std::size_t at) {
    return Point{number_in<std::int32_t>(payload, at + 4) * 1e-7,
                 number_in<std::int32_t>(payload, at) * 1e-7};
  };
  // The aircraft's own clock, since a radio delivers its packets in bursts.
  if (packet.message == mav::kGlobalPosition) {
    const double time_s = number_in<std::uint32_t>(payload, 0) * 1e-3;
    log.add_estimate(time_s, place_at(4), number_in<std::int32_t>(payload, 16) * 1e-3);
    log.set_date(time_s, received_s);
  }
  if (packet.message == mav::kGpsRaw || packet.message == mav::kGps2Raw) {
    const bool is_first = packet.message == mav::kGpsRaw;
    log.add_receiver(is_first ? 0 : 1,
                     static_cast<double>(number_in<std::uint64_t>(payload, 0)) * 1e-6, place_at(8),
                     static_cast<double>(byte_in(payload, is_first ? 28 : 32)));
  }
  if (packet.message == mav::kSystemStatus)
    log.set_battery(number_in<std::uint16_t>(payload, 14) * 1e-3,
                    number_in<std::int16_t>(payload, 16) * 1e-2);
  constexpr std::size_t kNoAutopilot = 8;
  if (packet.message == mav::kHeartbeat && byte_in(payload, 5) != kNoAutopilot) {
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
      for (Recording& flight : own.recordings) {
        flight.aircraft = aircraft;
        flight.is_telemetry = true;
      }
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
  std::map<std::size_t, HeardMission> missions;
  std::size_t damaged = 0;
  for (std::string_view ahead;
       (ahead = window.peek(mav::kLongestPacket + 2 * kStampBytes + 1)).size() > kStampBytes;) {
    const std::optional<mav::Packet> packet = stamped_packet(ahead);
    if (packet && packet->is_checked) {
      missions[packet->system].note(*packet);
      systems[packet->system].set_payload(missions[packet->system].is_payload_on());
      pass_on(*packet, stamp_s(ahead), systems[packet->system]);
    }
    if (!packet) ++damaged;
    window.skip(packet ? kStampBytes + packet->size : 1);
  }
  Drawing drawing = flights_of(systems);
  if (damaged > 0)
    drawing.warnings.push_back(join("passed over ", counted(damaged, "damaged byte")));
  return drawing;
}

}  // namespace boustro::detail
