#pragma once

#include <map>
#include <vector>

#include "io/mavlink_packet.hpp"

namespace boustro::detail {

/// The mission that an aircraft has read out, and how far it has got in it.
class HeardMission {
 public:
  /// Precondition: the aircraft sent it.
  void note(const mav::Packet& packet);

  /// As the items so far have switched it. Nothing unless all were heard, and some switch it.
  [[nodiscard]] std::optional<bool> is_payload_on() const;

 private:
  void settle();

  std::size_t count_ = 0;
  std::map<std::size_t, io::MissionItem> items_;
  /// While it flies each item.
  std::vector<bool> is_on_;
  std::optional<std::size_t> current_;
};

}  // namespace boustro::detail
