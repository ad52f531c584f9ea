#include "io/read/mavlink_input.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "io/mavlink.hpp"

namespace boustro::detail {
namespace {

/// A multicopter flies straight to each: a waypoint, a loiter without end, for a time or to a
/// height, a landing, a take-off, their VTOL forms, and placing a payload.
constexpr std::array kDestinations{16, 17, 19, 31, 21, 22, 84, 85, 94};
/// These wait, set a speed or a heading, mark a place, or work a camera, a gimbal or a payload.
constexpr std::array kStayOnCourse{
    80,  93,  112,  113,  114,  115,  181,  182,  183,  184,  187,  189,  195,  196,  197,
    198, 200, 201,  202,  203,  204,  205,  206,  207,  211,  214,  216,  530,  531,  532,
    534, 600, 1000, 1001, 2000, 2001, 2003, 2500, 2501, 2502, 2503, 5000, 5100, 42600};
/// Above sea level, home or the terrain, or with no frame, which ArduPilot takes as the first.
constexpr std::array kGlobalFrames{0, 2, 3, 5, 6, 10, 11};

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

void MavlinkCollector::add_destination(const MavlinkItem& item) {
  Point place = item.place;
  // No position means "here".
  if (place == Point{} && course_.points.empty() && drawing_.home) place = *drawing_.home;
  if (place == Point{}) return;
  if (!is_one_of(kGlobalFrames, item.frame))
    return doubt(join("an item is in the frame ", item.frame, ", which is not on the globe"));
  const bool is_waypoint = item.command == mav::kWaypoint;
  if (course_.points.empty() || course_.points.back() != place) {
    if (is_waypoint && item.param1 == 0) course_.passes.push_back({course_.points.size()});
    course_.points.push_back(place);
    course_.items.push_back(next_);
  } else {
    // A leg of no length has no turn to share, so a repeated waypoint is a stop.
    std::erase_if(course_.passes,
                  [&](Course::Pass pass) { return pass.point + 1 == course_.points.size(); });
  }
  if (!is_waypoint && item.command != mav::kLoiterForATime) return;
  course_.items.back().hold_s += std::max(item.param1, 0.0);
  if (is_waypoint) course_.items.back().acceptance_radius_m = item.param2;
  // A speed that follows a first waypoint with no hold comes a leg late.
  has_first_passed_ = ++waypoints_ == 1 && is_waypoint && item.param1 < 1;
  if (waypoints_ == 2 && is_speed_late_) next_.is_speed_kept = true;
}

void MavlinkCollector::note_payload(const MavlinkItem& item) {
  const auto note = [&](double output, double value) {
    settings_[{item.command, output}].emplace_back(course_.points.size(), value);
  };
  if (item.command == mav::kTriggerDistance) note(0, item.param1);
  if (item.command == mav::kSetRelay || item.command == mav::kSetServo)
    note(item.param1, item.param2);
  if (item.command != mav::kSetActuator) return;
  double output = 0;
  for (const double value : {item.param1, item.param2, item.param3, item.param4}) {
    ++output;
    if (std::isfinite(value)) note(output, value);
  }
}

void MavlinkCollector::mark_transits() {
  std::vector<Course::Leg> legs(course_.points.size(), {LegKind::transit});
  for (const auto& [output, settings] : settings_) {
    // A servo is off where the mission leaves it.
    const double off = output.first == mav::kTriggerDistance ? 0 : settings.back().second;
    for (std::size_t i = 0; i < settings.size(); ++i) {
      const std::size_t end = i + 1 < settings.size() ? settings[i + 1].first : legs.size();
      for (std::size_t leg = settings[i].first; leg < end && settings[i].second != off; ++leg)
        legs[leg].kind = LegKind::sweep;
    }
  }
  // A mission that switches nothing on has a sensor that runs throughout.
  if (std::ranges::count(legs, LegKind::sweep, &Course::Leg::kind) > 0)
    course_.legs = std::move(legs);
}

void MavlinkCollector::add(const MavlinkItem& item) {
  const double command = item.command;
  note_payload(item);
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
    // Types 2 and 3 are the speeds of climb and descent.
    if (item.param1 > 1 || item.param2 <= 0) return;
    is_speed_late_ = has_first_passed_;
    next_ = {.speed_m_s = item.param2, .is_speed_kept = waypoints_ > 0 && !is_speed_late_};
  } else if (command == mav::kReturnToLaunch) {
    // It flies straight there.
    if (drawing_.home || !course_.points.empty())
      add_destination({command, 0, 0, drawing_.home ? *drawing_.home : course_.points[0]});
    has_ended_ = true;
  } else if (is_one_of(kDestinations, command)) {
    if (has_ended_ && item.place != Point{} && item.command != mav::kLand)
      doubt(
          "it has waypoints after a return to launch or a loiter without end, which are not flown");
    add_destination(item);
    has_ended_ = has_ended_ || command == mav::kLoiterWithoutEnd;
  } else if (!is_one_of(kStayOnCourse, command) &&
             !(command == mav::kSetHome && item.param1 == 1 && course_.points.size() <= 1)) {
    doubt(description_of(command));
  }
}

void MavlinkCollector::finish() {
  if (missing_vertices_ > 0)
    throw InputError("a fence polygon has fewer vertices than it states; save the fence again");
  mark_transits();
  if (!course_.points.empty() || !course_.doubt.empty())
    drawing_.courses.push_back(std::move(course_));
}

}  // namespace boustro::detail
