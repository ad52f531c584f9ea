#include "boustro/geometry/detail/rings.hpp"
#include "io/mavlink.hpp"
#include "io/read/naming.hpp"
#include "job/wing.hpp"

namespace boustro::detail {
namespace {

using Items = std::vector<io::MissionItem>;

bool is_on_approach(const io::MissionItem& item) {
  return item.command == mav::kWaypoint || item.command == mav::kLoiterToHeight;
}

/// From its marker, or else from the last waypoint before the landing.
Items landing_in(const Items& items) {
  constexpr std::uint8_t kFrameAboveHomeInt = 6;
  const auto land = std::ranges::find(items, mav::kLand, &io::MissionItem::command);
  if (land == items.end())
    throw InputError(
        "it has no landing; give a mission that ends with one, or leave out --runway for a VTOL");
  const auto before = std::make_reverse_iterator(land);
  auto first = std::ranges::find(before, items.rend(), mav::kLandStart, &io::MissionItem::command);
  if (first == items.rend()) first = std::find_if(before, items.rend(), is_on_approach);
  Items landing{first == items.rend() ? land : first.base() - 1, land + 1};
  if (std::ranges::none_of(landing, is_on_approach))
    throw InputError(
        "no waypoint leads to its landing; add one, which gives the approach its course");
  for (const io::MissionItem& item : landing) {
    const bool is_flown_to = is_on_approach(item) || item.command == mav::kLand;
    if (item.command == mav::kJump || (item.command <= mav::kLastNavigation && !is_flown_to))
      throw InputError(join("its landing sequence has the command ", item.command,
                            "; use waypoints, and loiters to a height"));
    if (is_flown_to && ((item.frame != mav::kFrameAboveHome && item.frame != kFrameAboveHomeInt) ||
                        (item.x == 0 && item.y == 0) || !std::isfinite(item.z)))
      throw InputError(
          "a point of its landing has no position, or no height above home; save it with relative "
          "heights");
  }
  return landing;
}

}  // namespace

std::string take_runway(const std::filesystem::path& file, const io::Georeference& georeference,
                        std::optional<double> height_m, PlannerOptions& options,
                        io::RunwayItems& items) {
  if (!georeference.plane)
    throw InputError("--runway needs the site's place on the globe; give --origin LON,LAT");
  const io::StoredMission stored = io::read_mission(file);
  items.landing = naming(file, [&] { return landing_in(stored.mission.items); });
  const auto take_off =
      std::ranges::find(stored.mission.items, mav::kTakeOff, &io::MissionItem::command);
  items.take_off.assign(take_off, take_off == stored.mission.items.end() ? take_off : take_off + 1);
  Path points;
  for (const io::MissionItem& item : items.landing) {
    if (is_on_approach(item) || item.command == mav::kLand)
      points.push_back(georeference.plane->to_plane({item.y / 1e7, item.x / 1e7}));
  }
  Wing& wing = options.wing.value();
  Runway runway{stored.home ? georeference.plane->to_plane(*stored.home) : points.back(),
                points[0],
                0,
                {points.begin() + 1, points.end()}};
  const double entry_m = std::ranges::find_if(items.landing, is_on_approach)->z;
  const double flight_m = height_m.value_or(entry_m);
  const double climb_m_s = wing.climb_m_s(options.speed);
  const double lap_m = 2 * std::numbers::pi * wing.turning(options.speed, options.wind).radius_m;
  const double out_s =
      std::max(flight_m / climb_m_s, (distance(runway.home, runway.entry) + lap_m) / options.speed);
  runway.time_s = out_s + std::abs(flight_m - entry_m) / climb_m_s +
                  length_of(points) / (options.speed - options.wind.speed_m_s);
  wing.runway = runway;
  return join(file.filename().string(), ": ", items.take_off.empty() ? "no" : "a",
              " take-off, and a landing that begins ", fixed(entry_m, 0), " m up at ",
              georeference.position_namer()(runway.entry));
}

}  // namespace boustro::detail
