#include "boustro/motion/px4.hpp"
#include "boustro/planner/detail/released_options.hpp"
#include "io/mavlink.hpp"
#include "io/write/geofence.hpp"
#include "io/write/mission_items.hpp"

namespace boustro::io {
namespace {

using namespace detail;

/// ArduCopter takes the nose back at every waypoint, so each leg needs one. It holds up the
/// commands after it, so it comes last.
MissionItem heading_item(double heading_deg) {
  return {.frame = mav::kFrameNoPosition,
          .command = mav::kConditionYaw,
          .param1 = static_cast<float>(heading_deg)};
}

/// Without those that only change the height.
FlightLine turning_fixes(const FlightLine& line) {
  FlightLine corners;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const bool is_on_line =
        !line[i].waypoint.stop && i > 0 && i + 1 < line.size() &&
        line[i].waypoint.senses == line[i + 1].waypoint.senses &&
        distance_to({line[i - 1].waypoint.position(), line[i + 1].waypoint.position()},
                    line[i].waypoint.position()) < 2 * kMissionRoundingM;
    if (!is_on_line) corners.push_back(line[i]);
  }
  return corners;
}

MissionItem waypoint_item(const Fix& fix, bool is_first, const Survey& survey,
                          const MissionOptions& options) {
  MissionItem item = navigation_item(mav::kWaypoint, fix, survey, options);
  if (fix.waypoint.heading_deg) item.param4 = static_cast<float>(*fix.waypoint.heading_deg);
  if (autopilot_of(options) == Autopilot::px4)
    item.param2 = static_cast<float>(
        options.acceptance_radius_m.value_or(Px4::usual_radius_m(survey.options.sweep_distance)));
  if (!fix.waypoint.stop) return item;
  // ArduCopter keeps whole seconds, and without a hold both autopilots round the corner.
  const double hold_s = survey.request.altitude->hold_s;
  item.param1 = static_cast<float>(std::max(1.0, std::ceil(hold_s)));
  // A loiter of no time stops it too, and sooner.
  if (!is_first && hold_s == 0 && survey.options.turns == Turns::smooth) {
    item.command = mav::kLoiterForATime;
    item.param1 = item.param4 = 0;
  }
  return item;
}

/// The autopilot keeps to its own rates of climb and descent unasked, but knows no wind.
bool sets_slow_speeds(const Survey& survey, const MissionOptions& options) {
  return (survey.request.altitude->climb_rate_m_s && !options.terrain_frame) ||
         vehicle_of(survey.options).is_held_back();
}

/// In runs that each follow one way home, as a run needs only one jump. The last run lands.
std::vector<std::size_t> in_runs(std::span<const HomewardPoint> points) {
  std::vector<std::pair<std::size_t, std::size_t>> by_depth;
  for (std::size_t i = 0; i < points.size(); ++i) {
    std::size_t& depth = by_depth.emplace_back(0, i).first;
    for (auto next = points[i].next; next; next = points[*next].next) ++depth;
  }
  std::ranges::sort(by_depth, std::greater{});
  std::vector<std::size_t> order;
  std::vector<bool> is_placed(points.size());
  for (const auto& [depth, first] : by_depth) {
    auto place = order.begin();
    for (std::optional point = first; point && !is_placed[*point]; point = points[*point].next) {
      place = order.insert(place, *point) + 1;
      is_placed[*point] = true;
    }
  }
  return order;
}

/// After the landing, where the mission itself never gets.
void add_sequences(const Survey& survey, const Sortie& sortie, const MissionOptions& options,
                   std::vector<MissionItem>& items) {
  if (!sortie.returns || autopilot_of(options) != Autopilot::ardupilot) return;
  const std::vector<HomewardPoint>& points = sortie.returns->sequences;
  const std::vector<std::size_t> order = in_runs(points);
  std::vector<std::size_t> item_of(points.size());
  std::vector<std::pair<std::size_t, std::size_t>> jumps;
  for (std::size_t i = 0; i < order.size(); ++i) {
    const auto& [waypoint, next, is_entry] = points[order[i]];
    const Fix fix{waypoint, survey.georeference.plane->to_lon_lat(waypoint.position())};
    if (is_entry) {
      items.emplace_back(navigation_item(mav::kLandStart, fix, survey, options)).param4 = 0;
      if (sets_slow_speeds(survey, options)) items.push_back(speed_item(survey.options.speed));
      if (options.payload)
        items.push_back(switch_item(*options.payload, false, Autopilot::ardupilot));
    }
    item_of[order[i]] = items.size();
    items.push_back(waypoint_item(fix, false, survey, options));
    if (!next) {
      items.push_back(landing_item(fix, survey, options));
    } else if (i + 1 == order.size() || order[i + 1] != next) {
      jumps.emplace_back(items.size(), *next);
      // ArduPilot counts only 15 jumps, but none that repeats without end.
      items.push_back({.frame = mav::kFrameNoPosition, .command = mav::kJump, .param2 = -1});
    }
  }
  // Its item 0 is home.
  for (const auto& [jump, point] : jumps)
    items[jump].param1 = static_cast<float>(item_of[point] + 1);
}

std::vector<MissionItem> flight_items(const Survey& survey, const FlightLine& whole,
                                      const MissionOptions& options) {
  const FlightLine line = options.terrain_frame ? turning_fixes(whole) : whole;
  const bool slows = sets_slow_speeds(survey, options);
  const auto speed_to = [&](const Fix& fix) {
    return slows ? fix.waypoint.speed_m_s.value_or(survey.options.speed) : survey.options.speed;
  };
  std::vector<MissionItem> items{navigation_item(mav::kTakeOff, line.front(), survey, options),
                                 speed_item(survey.options.speed)};
  // Before the first waypoint: with a gimbal that cannot pan, this turns ArduCopter until the next.
  add_payload_set_up(options, items);
  for (std::size_t i = 0; i < line.size(); ++i) {
    items.push_back(waypoint_item(line[i], i == 0, survey, options));
    const bool saw = sees_on(survey.options, line, i);
    const bool sees = sees_on(survey.options, line, i + 1);
    // Each lane sets all that it needs, so that a mission can be resumed at any of them.
    const bool begins_lane = sees && (!saw || (survey.options.footprint && line[i].waypoint.stop));
    // ArduCopter loses a speed that is set before the first waypoint.
    if (i + 1 < line.size() &&
        (i == 0 || begins_lane || speed_to(line[i + 1]) != speed_to(line[i])))
      items.push_back(speed_item(speed_to(line[i + 1])));
    if (begins_lane || saw != sees) add_switches(options, sees, items);
    if (i + 1 < line.size() && line[i + 1].waypoint.heading_deg &&
        autopilot_of(options) == Autopilot::ardupilot)
      items.push_back(heading_item(*line[i + 1].waypoint.heading_deg));
  }
  items.push_back(landing_item(line.back(), survey, options));
  return items;
}

std::vector<MissionItem> fence_items(const Geofence& fence, const LocalPlane& plane) {
  std::vector<MissionItem> items;
  const auto add = [&](std::uint16_t command, Point point, double param1) {
    MissionItem& item =
        items.emplace_back(item_at(command, mav::kFrameGlobal, plane.to_lon_lat(point), 0));
    item.param1 = static_cast<float>(param1);
    item.mission_type = 1;
  };
  const auto add_clockwise = [&](std::uint16_t command, const Ring& ring) {
    for (auto vertex = ring.rbegin(); vertex != ring.rend(); ++vertex)
      add(command, *vertex, static_cast<double>(ring.size()));
  };
  add_clockwise(mav::kInclusionVertex, fence.inclusion);
  for (const Ring& ring : fence.exclusions) add_clockwise(mav::kExclusionVertex, ring);
  for (const Geofence::Circle& circle : fence.circles)
    add(mav::kExclusionCircle, circle.centre, circle.radius_m);
  return items;
}

void number(std::vector<MissionItem>& items) {
  for (std::size_t i = 0; i < items.size(); ++i) items[i].seq = static_cast<std::uint16_t>(i);
}

}  // namespace

std::vector<Mission> make_missions(const Survey& survey, const MissionOptions& options) {
  return make_missions(survey, options, {});
}

std::vector<Mission> make_missions(const Survey& survey, const MissionOptions& options,
                                   const RunwayItems& runway) {
  check_mavlink_options(survey.options, options);
  const bool is_px4 = autopilot_of(options) == Autopilot::px4;
  std::vector<Mission> missions;
  for (const FlightLine& line : flight_lines(survey)) {
    const Sortie& sortie = survey.plan.sorties[missions.size()];
    Mission& mission = missions.emplace_back(Mission{survey.options.wing
                                                         ? wing_items(survey, line, options, runway)
                                                         : flight_items(survey, line, options)});
    add_sequences(survey, sortie, options, mission.items);
    check_item_count(mission.items.size() + (is_px4 ? 0 : 1), line.size(), item_limit_of(options),
                     is_px4 ? "PX4" : "ArduPilot");
    if (options.geofence) {
      const FenceStore store = is_px4 ? FenceStore::of_px4(options.fence_limit)
                                      : FenceStore::of_ardupilot(options.fence_limit);
      mission.fence =
          fence_items(geofence_for(survey, sortie, line, store), *survey.georeference.plane);
    }
    number(mission.items);
    number(mission.fence);
    mission.items[0].current = 1;
  }
  return missions;
}

}  // namespace boustro::io

std::size_t boustro::detail::ardupilot_item_count(const io::Survey& survey, const Sortie& sortie,
                                                  io::MissionOptions options) {
  options.autopilot = io::Autopilot::ardupilot;
  FlightLine line;
  for (const Waypoint& waypoint : sortie.waypoints) line.push_back({waypoint, {}});
  std::vector<io::MissionItem> items = io::flight_items(survey, line, options);
  io::add_sequences(survey, sortie, options, items);
  return items.size() + 1;
}
