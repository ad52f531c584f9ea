#include "io/read/mavlink_sequences.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "io/mavlink.hpp"

namespace boustro::detail {
namespace {

bool leads_somewhere(const MavlinkItem& item) {
  return item.command == mav::kWaypoint || item.command == mav::kLoiterForATime ||
         item.command == mav::kLand;
}

/// The waypoint or the landing that the aircraft flies to from that item on.
std::optional<std::size_t> flown_from(std::span<const MavlinkItem> items, std::size_t index) {
  for (std::size_t steps = 0; index < items.size() && steps < items.size(); ++steps) {
    const MavlinkItem& item = items[index];
    if (leads_somewhere(item)) return index;
    // Other commands of lower numbers move the aircraft or end the mission.
    if (item.command < mav::kJump || (item.command == mav::kJump && item.param2 != -1)) break;
    index = item.command != mav::kJump
                ? index + 1
                : static_cast<std::size_t>(
                      std::ranges::find(items, item.param1, &MavlinkItem::number) - items.begin());
  }
  return std::nullopt;
}

bool all_end(std::span<const HomewardPoint> points) {
  return std::ranges::all_of(points, [&](const HomewardPoint& first) {
    std::optional<std::size_t> next = first.next;
    for (std::size_t steps = 0; next && steps < points.size(); ++steps) next = points[*next].next;
    return !next;
  });
}

}  // namespace

bool read_sequences(std::span<const MavlinkItem> items, Course& course) {
  constexpr std::size_t kMostItems = 5000;
  if (items.size() > kMostItems) return false;
  std::vector<HomewardPoint> points;
  Path places;
  std::map<std::size_t, std::size_t> point_of;
  for (std::size_t i = 0; i < items.size(); ++i) {
    const MavlinkItem& item = items[i];
    if (!leads_somewhere(item)) continue;
    const bool is_landing = item.command == mav::kLand;
    if (item.place == Point{} ||
        (item.frame != mav::kFrameAboveHome && item.frame != mav::kFrameAboveTerrain))
      return false;
    point_of[i] = points.size();
    places.push_back(item.place);
    const double hold_s = is_landing || !(item.param1 > 0) ? 0 : std::min(item.param1, 1e6);
    points.push_back(
        {{.z = is_landing || !std::isfinite(item.height_m) ? std::nullopt
                                                           : std::optional{item.height_m},
          .stop = item.command != mav::kWaypoint || hold_s >= 1,
          .hold_s = hold_s}});
  }
  for (std::size_t i = 0; i < items.size(); ++i) {
    const MavlinkItem& item = items[i];
    const bool is_start = item.command == mav::kLandStart;
    if (!is_start && (!leads_somewhere(item) || item.command == mav::kLand)) continue;
    const std::optional<std::size_t> next = flown_from(items, i + 1);
    if (!next || (is_start && item.place != Point{} && item.place != items[*next].place))
      return false;
    HomewardPoint& reached = points[point_of[*next]];
    reached.is_entry = reached.is_entry || is_start;
    if (is_start) continue;
    points[point_of[i]].next = point_of[*next];
    // It flies to a landing at the height that it has.
    if (!reached.waypoint.z) reached.waypoint.z = points[point_of[i]].waypoint.z;
  }
  if (!all_end(points)) return false;
  course.sequences = std::move(points);
  course.sequence_places = std::move(places);
  return true;
}

}  // namespace boustro::detail
