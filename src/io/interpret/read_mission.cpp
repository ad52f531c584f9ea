#include "boustro/io/mission.hpp"
#include "io/mavlink.hpp"
#include "io/read/documents.hpp"
#include "io/read/naming.hpp"

namespace boustro::io {
namespace {

MissionItem as_sent(const detail::MavlinkItem& item) {
  const auto whole = [](double value, double most, const char* what) {
    if (!(std::abs(value) <= most))
      throw InputError(detail::join("an item's ", what, " is ", value, "; save the mission again"));
    return std::llround(value);
  };
  const bool has_place = item.frame != detail::mav::kFrameNoPosition;
  const auto coordinate = [&](double value, double most_deg) {
    return static_cast<std::int32_t>(has_place ? whole(value * 1e7, most_deg * 1e7, "position")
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
          .x = coordinate(item.place.y, 90),
          .y = coordinate(item.place.x, 180),
          .z = narrow(item.height_m)};
}

}  // namespace

StoredMission read_mission(const std::filesystem::path& file) {
  return detail::naming(file, [&] {
    const std::vector<detail::Document> documents =
        detail::documents_named(file, detail::Reading::flights, {});
    if (documents.size() != 1 || documents[0].drawing.items.empty())
      throw InputError("it holds no MAVLink mission; give a .plan or a .waypoints file");
    const detail::Drawing& drawing = documents[0].drawing;
    StoredMission mission;
    for (const detail::MavlinkItem& item : drawing.items) {
      if (item.command < detail::mav::kInclusionVertex || item.command > detail::mav::kRallyPoint)
        mission.items.push_back(as_sent(item));
    }
    if (drawing.home) mission.home = LonLat{drawing.home->x, drawing.home->y};
    return mission;
  });
}

}  // namespace boustro::io
