#include "io/mavlink_packet.hpp"

#include <boost/crc.hpp>
#include <map>

#include "io/log/bytes.hpp"

namespace boustro::detail::mav {
namespace {

constexpr std::size_t kMark1 = 0xFE;
constexpr std::size_t kMark2 = 0xFD;

/// Each message adds a byte of its own, which stands for its layout.
std::optional<std::uint16_t> checksum_of(std::uint32_t message, std::string_view head_and_payload) {
  static const std::map<std::uint32_t, unsigned char> extras{{kHeartbeat, 50},
                                                             {kSystemStatus, 124},
                                                             {kParameterRequest, 214},
                                                             {kParameterValue, 220},
                                                             {kGpsRaw, 24},
                                                             {kGlobalPosition, 104},
                                                             {kOldItemRequest, 230},
                                                             {kCurrentItem, 28},
                                                             {kListRequest, 132},
                                                             {kItemCount, 221},
                                                             {kTransferEnd, 153},
                                                             {kItemRequest, 196},
                                                             {kItem, 38},
                                                             {kCommand, 152},
                                                             {kGps2Raw, 87}};
  const auto extra = extras.find(message);
  if (extra == extras.end()) return std::nullopt;
  boost::crc_optimal<16, 0x1021, 0xFFFF, 0, true, true> crc;
  crc.process_bytes(&head_and_payload[1], head_and_payload.size() - 1);
  crc.process_byte(extra->second);
  return crc.checksum();
}

std::size_t head_size(std::string_view bytes) { return byte_in(bytes, 0) == kMark1 ? 6 : 10; }

}  // namespace

bool begins_packet(std::string_view bytes) {
  return byte_in(bytes, 0) == kMark1 || byte_in(bytes, 0) == kMark2;
}

std::optional<std::size_t> stated_size(std::string_view bytes) {
  constexpr std::size_t kSignatureBytes = 13;
  if (!begins_packet(bytes) || bytes.size() < 3) return std::nullopt;
  const bool is_signed = byte_in(bytes, 0) == kMark2 && (byte_in(bytes, 2) & 1U) != 0;
  return head_size(bytes) + byte_in(bytes, 1) + 2 + (is_signed ? kSignatureBytes : 0);
}

std::optional<Packet> packet_in(std::string_view bytes) {
  const std::optional<std::size_t> size = stated_size(bytes);
  if (!size || bytes.size() < *size) return std::nullopt;
  const bool is_old = byte_in(bytes, 0) == kMark1;
  const std::size_t end = head_size(bytes) + byte_in(bytes, 1);
  const std::uint32_t message =
      is_old ? number_in<std::uint8_t>(bytes, 5) : number_in<std::uint32_t>(bytes, 7) & 0xFFFFFFU;
  const std::optional<std::uint16_t> checksum = checksum_of(message, bytes.substr(0, end));
  if (checksum && checksum != number_in<std::uint16_t>(bytes, end)) return std::nullopt;
  return Packet{*size,
                number_in<std::uint8_t>(bytes, is_old ? 3 : 5),
                number_in<std::uint8_t>(bytes, is_old ? 4 : 6),
                message,
                bytes.substr(head_size(bytes), byte_in(bytes, 1)),
                checksum.has_value()};
}

io::MissionItem item_in(std::string_view payload) {
  return {.seq = number_in<std::uint16_t>(payload, 28),
          .frame = number_in<std::uint8_t>(payload, 34),
          .command = number_in<std::uint16_t>(payload, 30),
          .param1 = number_in<float>(payload, 0),
          .param2 = number_in<float>(payload, 4),
          .param3 = number_in<float>(payload, 8),
          .param4 = number_in<float>(payload, 12),
          .x = number_in<std::int32_t>(payload, 16),
          .y = number_in<std::int32_t>(payload, 20),
          .z = number_in<float>(payload, 24)};
}

std::string packed(std::uint32_t message, std::string_view payload, std::uint8_t sequence,
                   std::uint8_t system, std::uint8_t component) {
  while (payload.size() > 1 && payload.back() == 0) payload.remove_suffix(1);
  std::string bytes = bytes_of(std::uint8_t{kMark2}, static_cast<std::uint8_t>(payload.size()),
                               std::uint16_t{0}, sequence, system, component);
  bytes += bytes_of(message).substr(0, 3);
  bytes += payload;
  return bytes + bytes_of(checksum_of(message, bytes).value());
}

}  // namespace boustro::detail::mav
