#include "boustro/mission/flight.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/limits.hpp"
#include "io/read/json_input.hpp"
#include "io/read/text_input.hpp"

namespace boustro::detail {
namespace {

std::optional<double> stated_number(const Json& object, const char* key) {
  const Json& value = member(object, key);
  return value.is_null() ? std::nullopt : std::optional{number(value, key)};
}

Course::Leg leg_of(const Json& waypoint) {
  const Json& kind = member(waypoint, "leg");
  const Json& pass = member(waypoint, "pass");
  const Json& line = member(waypoint, "line");
  static const std::map<Json, LegKind> kinds{{nullptr, LegKind::sweep},
                                             {"sweep", LegKind::sweep},
                                             {"turn", LegKind::turn},
                                             {"transit", LegKind::transit},
                                             {"edge", LegKind::edge}};
  if (!kinds.contains(kind))
    throw InputError(
        join("the leg ", excerpt(kind.dump()), " is unknown; write sweep, edge, turn or transit"));
  if (!pass.is_null() && pass != 1 && pass != 2)
    throw InputError(join("a waypoint's pass is ", excerpt(pass.dump()), "; write 1 or 2"));
  // A number only labels the picture, so one of the user's own kind does no harm.
  const bool is_numbered = line.is_number_unsigned() && line < std::numeric_limits<int>::max();
  return {kinds.at(kind), pass.is_null() ? 0 : pass.get<int>(), member(waypoint, "senses") != false,
          is_numbered ? line.get<int>() : 0};
}

Course::Item item_of(const Json& waypoint, const Json& aircraft) {
  const std::optional<double> z = stated_number(waypoint, "z");
  // A plan that has heights and states no holds was made with the usual ones.
  const bool holds = z && member(waypoint, "stop") != false;
  return {.hold_s = stated_number(waypoint, "hold_s").value_or(holds ? Altitude{}.hold_s : 0),
          .acceptance_radius_m = stated_number(aircraft, "acceptance_radius_m").value_or(0),
          .speed_m_s = stated_number(waypoint, "speed_m_s"),
          .z = z,
          .ground_m = stated_number(waypoint, "ground_m"),
          .radius_m = stated_number(waypoint, "radius_m").value_or(0)};
}

std::optional<Slot> slot_of(const Json& sortie) {
  const Json& aircraft = member(sortie, "aircraft");
  if (aircraft.is_null()) return std::nullopt;
  const std::optional<double> lift_off_s = stated_number(sortie, "lift_off_s");
  const std::optional<double> depart_s = stated_number(sortie, "depart_s");
  if (!aircraft.is_number() || aircraft != std::floor(aircraft.get<double>()) || aircraft < 1 ||
      aircraft > limits::kAircraft ||
      !(std::abs(lift_off_s.value_or(depart_s.value_or(kInfinity))) < 1e10)) {
    throw InputError(join("a sortie is for the aircraft ", excerpt(aircraft.dump()),
                          "; write a number from 1 to ", limits::kAircraft,
                          ", and its lift_off_s"));
  }
  return Slot{aircraft.get<std::size_t>(), lift_off_s ? *lift_off_s : *depart_s};
}

}  // namespace

Drawing read_own_plan(const Json& root) {
  if (member(root, "format_version") != 1) {
    throw InputError(
        "its format_version is not 1, the newest that this release reads; use a newer boustro");
  }
  const Json& aircraft = member(root, "aircraft");
  Drawing drawing{.allowance_m = stated_number(member(root, "summary"), "allowance_m").value_or(0),
                  .speed_m_s = stated_number(aircraft, "speed_m_s")};
  if (member(aircraft, "autopilot") == "px4") drawing.autopilot = io::Autopilot::px4;
  if (member(aircraft, "autopilot") == "ardupilot") drawing.autopilot = io::Autopilot::ardupilot;
  for (const Json& sortie : items(member(root, "sorties"), "sorties")) {
    Course& course = drawing.courses.emplace_back(Course{.source = Course::Source::own_plan});
    course.slot = slot_of(sortie);
    for (const Json& waypoint : items(member(sortie, "waypoints"), "waypoints")) {
      if (drawing.crs.empty())
        drawing.crs = member(waypoint, "lon").is_null() ? Drawing::kLocal : Drawing::kLonLat;
      const bool is_local = drawing.crs == Drawing::kLocal;
      if (member(waypoint, "stop") == false)
        course.passes.push_back(
            {course.points.size(), stated_number(waypoint, "turn_m").value_or(0)});
      course.legs.push_back(leg_of(waypoint));
      course.items.push_back(item_of(waypoint, aircraft));
      course.is_winged = course.is_winged || course.items.back().radius_m > 0;
      course.points.push_back(
          {number(member(waypoint, is_local ? "x" : "lon"), "a waypoint's x or lon"),
           number(member(waypoint, is_local ? "y" : "lat"), "a waypoint's y or lat")});
    }
  }
  return drawing;
}

}  // namespace boustro::detail
