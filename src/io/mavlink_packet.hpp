#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "boustro/io/mission.hpp"

/// MAVLink's packets, for logs and for the link alike.
namespace boustro::detail::mav {

/// The messages that we know.
inline constexpr std::uint32_t kHeartbeat = 0;
inline constexpr std::uint32_t kSystemStatus = 1;
inline constexpr std::uint32_t kParameterRequest = 20;
inline constexpr std::uint32_t kParameterValue = 22;
inline constexpr std::uint32_t kGpsRaw = 24;
inline constexpr std::uint32_t kGlobalPosition = 33;
inline constexpr std::uint32_t kOldItemRequest = 40;
inline constexpr std::uint32_t kCurrentItem = 42;
inline constexpr std::uint32_t kListRequest = 43;
inline constexpr std::uint32_t kItemCount = 44;
inline constexpr std::uint32_t kTransferEnd = 47;
inline constexpr std::uint32_t kItemRequest = 51;
inline constexpr std::uint32_t kItem = 73;
inline constexpr std::uint32_t kCommand = 76;
inline constexpr std::uint32_t kGps2Raw = 124;

inline constexpr std::size_t kLongestPacket = 280;

struct Packet {
  std::size_t size;
  std::uint8_t system;
  std::uint8_t component;
  std::uint32_t message;
  /// It refers to the bytes that were read. Zeros at its end may be left out.
  std::string_view payload;
  /// Only the checksum of a known message can be told.
  bool is_checked;
};

bool begins_packet(std::string_view bytes);

/// The size that the packet at the start of the bytes states, once there are enough to tell.
std::optional<std::size_t> stated_size(std::string_view bytes);

/// The packet of version 1 or 2 that the bytes begin with, if it is whole and not damaged.
std::optional<Packet> packet_in(std::string_view bytes);

/// From the payload of a kItem.
io::MissionItem item_in(std::string_view payload);

/// As a packet of version 2. Precondition: the message is known.
std::string packed(std::uint32_t message, std::string_view payload, std::uint8_t sequence,
                   std::uint8_t system, std::uint8_t component);

}  // namespace boustro::detail::mav
