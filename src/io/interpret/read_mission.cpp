#include "boustro/io/mission.hpp"
#include "io/mavlink.hpp"
#include "io/read/documents.hpp"
#include "io/read/naming.hpp"

namespace boustro::io {
namespace {

using namespace detail;

MissionItem as_sent(const MavlinkItem& item) {
  const auto whole = [](double value, double most, const char* what) {
    if (!(std::abs(value) <= most))
      throw InputError(join("an item's ", what, " is ", value, "; save the mission again"));
    return std::llround(value);
  };
  const bool has_place = item.frame != mav::kFrameNoPosition;
  const auto coordinate = [&](double value, double most_deg, bool is_unset) -> std::int32_t {
    // Only for an actuator does "none" differ from 0.
    if (is_unset && item.command == mav::kSetActuator) return mav::kNoValue;
    const bool is_scaled = has_place || item.command == mav::kSetActuator;
    return static_cast<std::int32_t>(is_scaled ? whole(value * 1e7, most_deg * 1e7, "position")
                                               : whole(value, INT32_MAX, "parameter"));
  };
  const auto narrow = [](double value) {
    return static_cast<float>(std::clamp(value, -1e30, 1e30));
  };
  return {.frame = static_cast<std::uint8_t>(whole(item.frame, UINT8_MAX, "frame")),
          .command = static_cast<std::uint16_t>(whole(item.command, UINT16_MAX, "command")),
          .param1 = narrow(item.param1),
          .param2 = narrow(item.param2),
          .param3 = narrow(item.param3),
          .param4 = narrow(item.param4),
          .x = coordinate(item.place.y, 90, item.lacks_lat),
          .y = coordinate(item.place.x, 180, item.lacks_lon),
          .z = narrow(item.height_m)};
}

std::vector<MissionItem> flight_in(const Drawing& drawing) {
  std::vector<MavlinkItem> own = drawing.items;
  std::erase_if(own, [](const MavlinkItem& item) {
    return item.command >= mav::kInclusionVertex && item.command <= mav::kRallyPoint;
  });
  std::vector<MissionItem> items;
  for (MavlinkItem item : own) {
    if (item.command == mav::kJump) {
      const auto target = std::ranges::find(own, item.param1, &MavlinkItem::number);
      if (target == own.end())
        throw InputError(join("it jumps to item ", item.param1,
                              ", which it does not have; save the mission again"));
      item.param1 = static_cast<double>(target - own.begin() + 1);
    }
    items.push_back(as_sent(item));
  }
  return items;
}

std::vector<MissionItem> fence_in(const Drawing& drawing) {
  std::vector<MissionItem> items;
  for (const Feature& zone : drawing.features) {
    if (!zone.label || zone.label->purpose == Purpose::area) continue;
    const bool keeps_in = zone.label->purpose == Purpose::fence;
    const double vertex = keeps_in ? mav::kInclusionVertex : mav::kExclusionVertex;
    const double circle = keeps_in ? mav::kInclusionCircle : mav::kExclusionCircle;
    for (const Point place : zone.rings[0]) {
      items.push_back(
          as_sent({zone.radius_m ? circle : vertex, mav::kFrameGlobal,
                   zone.radius_m.value_or(static_cast<double>(zone.rings[0].size())), place}));
    }
  }
  return items;
}

}  // namespace

StoredMission read_mission(const std::filesystem::path& file) {
  return naming(file, [&] {
    const std::vector<Document> documents = documents_named(file, Reading::flights, {});
    if (documents.size() != 1 || documents[0].drawing.items.empty())
      throw InputError("it holds no MAVLink mission; give a .plan or a .waypoints file");
    const Drawing& drawing = documents[0].drawing;
    if (!drawing.unexpanded_item.empty())
      throw InputError(join("only a ground station can work out its item ", drawing.unexpanded_item,
                            "; replace that by plain waypoints"));
    StoredMission stored{{flight_in(drawing), fence_in(drawing)}};
    for (const MavlinkItem& item : drawing.items) {
      if (item.command == mav::kRallyPoint) stored.mission.rally_points.push_back(as_sent(item));
    }
    if (drawing.home) stored.home = LonLat{drawing.home->x, drawing.home->y};
    stored.autopilot = drawing.autopilot;
    return stored;
  });
}

}  // namespace boustro::io
