#include "io/read/mavlink_input.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "io/mavlink.hpp"
#include "io/read/mavlink_sequences.hpp"

namespace boustro::detail {
namespace {

/// A multicopter flies straight to each: a waypoint, a loiter without end, for a time or to a
/// height, a landing, a take-off, their VTOL forms, and placing a payload.
constexpr std::array kDestinations{16, 17, 19, 31, 21, 22, 84, 85, 94};
/// These wait, set a speed or a heading, mark a place, or work a camera, a gimbal or a payload.
constexpr std::array kStayOnCourse{80,   112,  113,  114,  115,  181,  182,  183,  184,  187,  188,
                                   189,  195,  196,  197,  198,  200,  201,  202,  203,  204,  205,
                                   206,  207,  211,  214,  215,  216,  218,  220,  260,  530,  531,
                                   532,  534,  600,  1000, 1001, 2000, 2001, 2003, 2004, 2005, 2010,
                                   2500, 2501, 2502, 2503, 4501, 5000, 42600};
/// Above sea level, home or the terrain, or with no frame, which ArduPilot takes as the first.
constexpr std::array kGlobalFrames{0, 2, 3, 5, 6, 10, 11};
constexpr std::array kFramesAboveSea{0, 2, 5};

template <std::size_t Size>
bool is_one_of(const std::array<int, Size>& numbers, double number) {
  return std::ranges::any_of(numbers, [&](int candidate) { return candidate == number; });
}

std::string description_of(double command) {
  static const std::map<double, const char*> known{
      {18, "NAV_LOITER_TURNS, flies circles"},       {34, "DO_ORBIT, flies circles"},
      {36, "NAV_ARC_WAYPOINT, flies an arc"},        {82, "NAV_SPLINE_WAYPOINT, flies a curve"},
      {92, "NAV_GUIDED_ENABLE, hands over control"}, {176, "DO_SET_MODE, leaves the mission"},
      {177, "DO_JUMP, jumps to another item"},       {179, "DO_SET_HOME, moves home"},
      {601, "DO_JUMP_TAG, jumps to another item"}};
  const auto entry = known.find(command);
  return join("its command ", command,
              entry == known.end() ? " is not known" : join(", ", entry->second));
}

}  // namespace

void MavlinkCollector::add_fence_vertex(Purpose purpose, double count, Point place) {
  if (missing_vertices_ > 0 && drawing_.features.back().label->purpose != purpose) finish();
  if (missing_vertices_ <= 0) {
    drawing_.features.push_back({Feature::Shape::polygon, {{}}, Label{purpose}});
    missing_vertices_ = count;
  }
  drawing_.features.back().rings[0].push_back(place);
  --missing_vertices_;
}

void MavlinkCollector::doubt(const std::string& reason) {
  if (course_.doubt.empty())
    course_.doubt = reason + "; replace that by plain waypoints, or give the log of the flight";
}

void MavlinkCollector::set_home(Point place, double above_sea_m) {
  if (place == Point{}) return;
  drawing_.home = place;
  // Ground stations write 0 until they know.
  if (above_sea_m != 0 && std::isfinite(above_sea_m)) home_above_sea_m_ = above_sea_m;
}

void MavlinkCollector::note_height(const MavlinkItem& item) {
  std::optional<double> height_m = item.height_m;
  if (is_one_of(kFramesAboveSea, item.frame))
    height_m = home_above_sea_m_ ? std::optional{item.height_m - *home_above_sea_m_} : std::nullopt;
  // A height of 0 means "as it is".
  if (item.height_m == 0 || !std::isfinite(item.height_m)) return;
  if (item.command == mav::kLand || item.command == mav::kVtolLand) {
    // Ours give the ground there. Others leave in the height of the flight.
    if (!course_.items.empty() && height_m && height_m < next_.z)
      course_.items.back().ground_m = height_m;
    return;
  }
  next_.z = height_m;
  if (!course_.items.empty()) course_.items.back().z = height_m;
  drawing_.follows_terrain = drawing_.follows_terrain || item.frame >= mav::kFrameAboveTerrain;
}

void MavlinkCollector::add_hold(double hold_s) {
  course_.items.back().hold_s += hold_s;
  std::erase_if(course_.passes,
                [&](Course::Pass pass) { return pass.point + 1 == course_.points.size(); });
}

void MavlinkCollector::add_destination(const MavlinkItem& item) {
  const bool is_take_off = item.command == mav::kTakeOff || item.command == mav::kVtolTakeOff;
  const bool is_waypoint = item.command == mav::kWaypoint;
  const bool has_hold = is_waypoint || item.command == mav::kLoiterForATime;
  const double hold_s = has_hold && item.param1 > 0 ? item.param1 : 0;
  Point place = item.place;
  if (place != Point{} && !is_one_of(kGlobalFrames, item.frame))
    return doubt(join("an item is in the frame ", item.frame, ", which is not on the globe"));
  // No position means "here".
  if (place == Point{} && !course_.points.empty()) place = course_.points.back();
  if (place == Point{}) place = drawing_.home.value_or(Point{});
  if (place == Point{}) return;
  if (course_.points.empty() || course_.points.back() != place) {
    if (is_waypoint && hold_s == 0) course_.passes.push_back({course_.points.size()});
    course_.points.push_back(place);
    course_.items.emplace_back(next_).hold_s = hold_s;
  } else {
    // A leg of no length has no turn to share, so a repeated waypoint is a stop.
    add_hold(hold_s);
  }
  if (course_.points.size() == 1) course_.begins_with_take_off = is_take_off;
  note_height(item);
  if (!has_hold) return;
  if (is_waypoint && item.param2 > 0) course_.items.back().acceptance_radius_m = item.param2;
  // A speed that follows a first waypoint with no hold comes a leg late.
  has_first_passed_ = ++waypoints_ == 1 && is_waypoint && hold_s < 1;
  if (waypoints_ == 2 && is_speed_late_) next_.is_speed_kept = true;
}

void MavlinkCollector::add_speed(const MavlinkItem& item) {
  constexpr double kUsualSpeed = -2;
  // Types 2 and 3 are the speeds of climb and descent.
  if (item.param1 > 1 || !(item.param2 > 0 || item.param2 == kUsualSpeed)) return;
  is_speed_late_ = has_first_passed_;
  next_.speed_m_s = item.param2 > 0 ? std::optional{item.param2} : std::nullopt;
  next_.is_speed_kept = waypoints_ > 0 && !is_speed_late_;
}

void MavlinkCollector::add_delay(const MavlinkItem& item) {
  if (course_.points.empty()) return;  // It waits on the ground.
  if (item.param1 >= 0) return add_hold(item.param1);
  add_hold(0);
  drawing_.warnings.emplace_back(
      "it waits in the air until a time of day, and no battery check can count that; give the "
      "delay in seconds");
}

void MavlinkCollector::add(const MavlinkItem& item) {
  const double command = item.command;
  drawing_.items.push_back(item);
  if (command < mav::kInclusionVertex &&
      (!homeward_.empty() || (has_landed_ && command == mav::kLandStart)))
    return homeward_.push_back(item);
  if (is_one_of(kDestinations, command)) has_landed_ = command == mav::kLand;
  add_to_flight(item);
}

void MavlinkCollector::add_to_flight(const MavlinkItem& item) {
  const double command = item.command;
  switches_.note(item, course_.points.size());
  if (command == mav::kTriggerDistance && item.param1 >= 0) next_.photo_spacing_m = item.param1;
  const bool is_inclusion = command == mav::kInclusionVertex || command == mav::kInclusionCircle;
  const Purpose purpose = is_inclusion ? Purpose::fence : Purpose::no_fly;
  if (command == mav::kInclusionVertex || command == mav::kExclusionVertex)
    return add_fence_vertex(purpose, item.param1, item.place);
  if (missing_vertices_ > 0) finish();
  if (command == mav::kInclusionCircle || command == mav::kExclusionCircle) {
    require_positive(item.param1, "a fence circle's radius");
    drawing_.features.push_back(
        {Feature::Shape::point, {{item.place}}, Label{purpose}, item.param1});
  } else if (command == mav::kChangeSpeed) {
    add_speed(item);
  } else if (command == mav::kDelay) {
    add_delay(item);
  } else if (command == mav::kTransition) {
    course_.is_winged = true;
  } else if (command == mav::kRallyPoint) {
    drawing_.rally_points.push_back(item.place);
  } else if (command == mav::kReturnToLaunch) {
    if (!has_ended_) course_.ending = Course::Ending::home_or_rally_point;
    has_ended_ = true;
  } else if (is_one_of(kDestinations, command)) {
    if (has_ended_ && item.place != Point{} && item.command != mav::kLand)
      doubt(
          "it has waypoints after a return to launch or a loiter without end, which are not flown");
    if (has_ended_) return;
    add_destination(item);
    if (command == mav::kLoiterWithoutEnd)
      drawing_.warnings.emplace_back("it loiters without end, and no battery check can count that");
    has_ended_ = command == mav::kLoiterWithoutEnd;
  } else if (!is_one_of(kStayOnCourse, command) &&
             !(command == mav::kSetHome && item.param1 == 1 && course_.points.size() <= 1)) {
    doubt(description_of(command));
  }
}

void MavlinkCollector::finish() {
  if (missing_vertices_ > 0)
    throw InputError("a fence polygon has fewer vertices than it states; save the fence again");
  if (!homeward_.empty() && !read_sequences(homeward_, course_)) {
    drawing_.warnings.emplace_back(
        "its landing sequences are not judged; each must begin at a waypoint, and lead by "
        "waypoints and endless jumps to a landing");
  }
  for (const bool is_on : switches_.working_legs(course_.points.size()))
    course_.legs.push_back(Course::leg_with_payload(is_on));
  if (!course_.points.empty() || !course_.doubt.empty())
    drawing_.courses.push_back(std::move(course_));
}

}  // namespace boustro::detail
