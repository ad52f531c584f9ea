#pragma once

#include <utility>

#include "boustro/link/link.hpp"
#include "io/mavlink_packet.hpp"

namespace boustro::detail {

/// Cuts a stream into packets, and passes over all else.
class PacketSplitter {
 public:
  void add(std::string_view bytes);
  /// The bytes of the next whole packet, if one has come.
  std::optional<std::string> next();

 private:
  std::string bytes_;
  std::size_t at_ = 0;
};

/// Packets to and from the autopilot of one aircraft, whose telemetry it keeps meanwhile.
class Conversation {
 public:
  using Clock = std::chrono::steady_clock;
  /// True once it has heard what it waits for.
  using Listener = std::function<bool(const mav::Packet&)>;

  /// Waits for a heartbeat. All calls throw link::LinkError.
  Conversation(std::unique_ptr<link::Channel> channel, link::Seconds patience);

  [[nodiscard]] link::Seconds patience() const { return patience_; }
  [[nodiscard]] link::Telemetry telemetry() const;
  /// The two bytes that address a message to it.
  [[nodiscard]] std::string target() const;
  /// Whether the two bytes at that offset address us, or everybody.
  [[nodiscard]] static bool is_for_us(const mav::Packet& packet, std::size_t offset);

  /// Returns the stream that it had.
  std::ostream* record(std::ostream* tlog) { return std::exchange(tlog_, tlog); }

  void say(std::uint32_t message, std::string_view payload);
  /// False if the time runs out first.
  bool listen(link::Seconds time, const Listener& listener);
  /// Says it again and again until the listener is content. False if the patience runs out first.
  bool ask(std::uint32_t message, std::string_view payload, const Listener& listener);

 private:
  void note(const mav::Packet& packet);

  std::unique_ptr<link::Channel> channel_;
  link::Seconds patience_;
  std::ostream* tlog_ = nullptr;
  PacketSplitter splitter_;
  std::uint8_t sequence_ = 0;
  /// Its system and component, once it has been heard.
  std::optional<std::pair<std::uint8_t, std::uint8_t>> aircraft_;
  link::Telemetry telemetry_;
  Clock::time_point heartbeat_;
};

}  // namespace boustro::detail
