#pragma once

#include "link/conversation.hpp"

namespace boustro::detail {

/// Moves one of an aircraft's lists, by MAVLink's mission protocol. All calls throw
/// link::LinkError.
class Transfer {
 public:
  enum class List : std::uint8_t { mission, fence, rally_points };

  /// The conversation must outlive it. `on_item` is told of each that has gone or come.
  Transfer(Conversation& conversation, List list, std::function<void()> on_item)
      : conversation_(conversation), list_(list), on_item_(std::move(on_item)) {}

  /// Like "the fence".
  [[nodiscard]] const char* name() const;

  /// How many the aircraft holds. Nothing if it has no such list.
  std::optional<std::size_t> count();
  void upload(std::span<const io::MissionItem> items);
  std::vector<io::MissionItem> download();

 private:
  /// The two bytes of the aircraft's address, and that of the list.
  [[nodiscard]] std::string address() const;
  [[nodiscard]] bool is_ours(const mav::Packet& packet, std::size_t target_at,
                             std::size_t list_at) const;
  [[nodiscard]] std::string payload_of(const io::MissionItem& item, std::size_t index) const;
  /// Sends the count or the item before `next`, until it asks for that one. Its result if it ends
  /// the transfer instead.
  std::optional<std::size_t> offer(std::span<const io::MissionItem> items, std::size_t next);
  [[nodiscard]] std::optional<std::size_t> ask_for_count();
  void acknowledge();
  [[noreturn]] void fail_in_silence() const;

  Conversation& conversation_;
  List list_;
  std::function<void()> on_item_;
};

/// What makes the item that was read back another than that which was sent, or nothing. An
/// autopilot rounds what it keeps, and drops what it does not use.
std::optional<std::string> difference_of(const io::MissionItem& sent, const io::MissionItem& held,
                                         const link::Telemetry& aircraft);

}  // namespace boustro::detail
