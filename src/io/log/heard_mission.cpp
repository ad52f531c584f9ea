#include "io/log/heard_mission.hpp"

#include "io/log/bytes.hpp"
#include "io/mavlink.hpp"
#include "io/read/payload_switches.hpp"

namespace boustro::detail {

void HeardMission::note(const mav::Packet& packet) {
  const std::string_view payload = packet.payload;
  const auto is_of_mission = [&](std::uint32_t message, std::size_t list_at) {
    return packet.message == message && byte_in(payload, list_at) == 0;
  };
  if (packet.message == mav::kCurrentItem) current_ = number_in<std::uint16_t>(payload, 0);
  // An aircraft that asks for items is taking another mission.
  if (is_of_mission(mav::kItemRequest, 4) || is_of_mission(mav::kOldItemRequest, 4)) *this = {};
  if (is_of_mission(mav::kItemCount, 4) && count_ != number_in<std::uint16_t>(payload, 0)) {
    *this = {};
    count_ = number_in<std::uint16_t>(payload, 0);
  }
  if (!is_of_mission(mav::kItem, 37)) return;
  const io::MissionItem item = mav::item_in(payload);
  if (item.seq < count_ && items_.try_emplace(item.seq, item).second && items_.size() == count_)
    settle();
}

void HeardMission::settle() {
  PayloadSwitches switches;
  std::vector<std::size_t> legs;
  // The first leg begins at home, or with the take-off.
  std::size_t leg = 1;
  for (const auto& [number, item] : items_) {
    legs.push_back(leg);
    switches.note({.command = static_cast<double>(item.command),
                   .param1 = item.param1,
                   .param2 = item.param2,
                   .param3 = item.param3,
                   .param4 = item.param4},
                  leg);
    if (number > 0 && item.command <= mav::kLastNavigation && item.command != mav::kTakeOff) ++leg;
  }
  const std::vector<bool> working = switches.working_legs(leg + 1);
  if (working.empty()) return;
  for (const std::size_t own : legs) is_on_.push_back(working[own]);
}

std::optional<bool> HeardMission::is_payload_on() const {
  if (!current_ || is_on_.empty()) return std::nullopt;
  return is_on_[std::min(*current_, is_on_.size() - 1)];
}

}  // namespace boustro::detail
