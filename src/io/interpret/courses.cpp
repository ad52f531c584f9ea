#include "io/interpret/courses.hpp"

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/motion/arducopter.hpp"
#include "boustro/motion/px4.hpp"
#include "boustro/support/detail/text.hpp"

namespace boustro::detail {
namespace {

class CourseFlyer {
 public:
  CourseFlyer(const Drawing& drawing, const io::ReadOptions& options, io::Flights& flights)
      : drawing_(drawing),
        options_(options),
        flights_(flights),
        is_arducopter_(options.speed_rules ? options.speed_rules->is_arducopter
                                           : drawing.autopilot == io::Autopilot::ardupilot),
        firmware_(options.speed_rules ? options.speed_rules->firmware : io::Firmware::unknown) {}

  void fly(const Course& course) {
    std::vector<Waypoint> waypoints;
    for (const Point point : course.points)
      waypoints.push_back({.x = point.x, .y = point.y, .leg = LegKind::sweep});
    for (std::size_t i = 0; i < std::min(course.legs.size(), waypoints.size()); ++i) {
      waypoints[i].leg = course.legs[i].kind;
      waypoints[i].pass = course.legs[i].pass;
      waypoints[i].line = course.legs[i].line;
      waypoints[i].senses = course.legs[i].senses;
    }
    if (course.is_winged && !options_.is_wing)
      throw InputError("it is a wing's flight; give that wing's --turn-radius, or its --aircraft");
    apply_passes(course, waypoints);
    apply_items(course, waypoints);
    if (course.source == Course::Source::mavlink && !options_.is_wing)
      apply_firmware(course, waypoints);
    add_way_back(course, waypoints);
    if (&course == drawing_.courses.data()) add_way_out(course, waypoints);
    Sortie& sortie = flights_.sorties.emplace_back(Sortie{std::move(waypoints)});
    flights_.departures.emplace_back();
    if (course.slot) flights_.departures.back() = {course.slot->aircraft, course.slot->lift_off_s};
    if (course.sequences.empty()) return;
    sortie.returns = Returns{.sequences = course.sequences};
    auto place = course.sequence_places.begin();
    for (HomewardPoint& point : sortie.returns->sequences) {
      point.waypoint.x = place->x;
      point.waypoint.y = place++->y;
    }
  }

 private:
  template <Printable... Words>
  void warn(const Words&... words) {
    const std::string text = join(words...);
    if (std::ranges::count(flights_.warnings, text) == 0) flights_.warnings.push_back(text);
  }

  /// Warns where the turns that are judged may not be those that are flown.
  void apply_passes(const Course& course, std::vector<Waypoint>& waypoints) {
    constexpr double kSharpM = 0.21;  // DJI and Litchi hold no smaller turn.
    constexpr double kCorner = 0.2;   // As Bend::sharpness.
    const bool is_own = course.source == Course::Source::own_plan;
    std::size_t sharp = 0;
    std::size_t rounded = 0;
    for (const auto [i, turn_m] : course.passes) {
      if (i < waypoints.size()) waypoints[i].stop = false;
      if (i == 0 || i + 1 >= waypoints.size()) continue;
      if (turn_m > kSharpM || is_own) waypoints[i].turn_m = turn_m;
      rounded += waypoints[i].turn_m > 0 ? 1 : 0;
      sharp += turn_m == 0 && bend_at(waypoints, i, 0).sharpness > kCorner ? 1 : 0;
    }
    if (sharp > 0 && !options_.is_wing && !options_.speed_rules && !is_arducopter_) {
      warn("it passes ", counted(sharp, "corner"),
           " without a stop. They are judged as sharp, but the aircraft will cut them; give "
           "--autopilot to judge its curves");
    }
    if (rounded > 0 && !is_own) {
      warn("the vendor does not state the curve of its ", counted(rounded, "rounded turn"),
           ". Safety is judged for any curve within each, and coverage for a parabola");
    }
  }

  void apply_items(const Course& course, std::vector<Waypoint>& waypoints) {
    for (std::size_t i = 0; i < course.items.size(); ++i) {
      const Course::Item& item = course.items[i];
      Waypoint& waypoint = waypoints[i];
      waypoint.z = item.z;
      waypoint.ground_m = item.ground_m;
      waypoint.hold_s = std::clamp(item.hold_s, 0.0, 1e6);
      if (item.speed_m_s) waypoint.speed_m_s = std::clamp(*item.speed_m_s, 0.01, 1e3);
      waypoint.radius_m = item.radius_m;
      // ArduPlane keeps whole metres.
      if (options_.is_wing && item.acceptance_radius_m > 0)
        waypoint.turn_m = std::floor(item.acceptance_radius_m);
      flights_.acceptance_radius_m =
          std::max(flights_.acceptance_radius_m, item.acceptance_radius_m);
    }
  }

  void apply_firmware(const Course& course, std::vector<Waypoint>& waypoints) {
    const std::optional<io::SpeedRules>& rules = options_.speed_rules;
    const bool may_be_early = is_arducopter_ && firmware_ != io::Firmware::recent;
    double fastest_m_s = 0;
    for (std::size_t i = 0; i < course.items.size(); ++i) {
      const Course::Item& item = course.items[i];
      Waypoint& waypoint = waypoints[i];
      fastest_m_s = std::max(fastest_m_s, waypoint.speed_m_s.value_or(0));
      if (is_arducopter_ && item.hold_s > 0 && (waypoint.hold_s = std::floor(item.hold_s)) == 0)
        waypoint.stop = false;
      if (rules && !item.speed_m_s) waypoint.speed_m_s = rules->own_speed_m_s;
      if (i == 0) continue;
      if (!waypoint.speed_m_s && i + 1 == waypoints.size())
        warn(
            "it sets no speed, and is timed at --speed; give --autopilot or --params for the "
            "aircraft's own");
      if (may_be_early && !item.is_speed_kept) lose_speed(waypoint);
      if (may_be_early && item.photo_spacing_m > 0 && item.photo_spacing_m < 1) {
        waypoint.senses = false;
        warn(
            "ArduCopter 4.2 cuts a photo distance below 1 m to nothing, so those legs do not "
            "count; give the --params of a later version");
      }
    }
    const double radius_m = flights_.acceptance_radius_m;
    flights_.allowance_m =
        std::max(flights_.allowance_m, radius_m > 0 ? Px4::kStrayingShare * radius_m
                                                    : ArduCopter::kOvershootS * fastest_m_s);
  }

  void lose_speed(Waypoint& waypoint) {
    constexpr std::string_view kCure =
        "; set the speed again after a first waypoint that has a hold";
    if (firmware_ == io::Firmware::unknown) {
      return warn(
          "it is judged at its own speed, but ArduCopter before 4.5 loses one that is set "
          "so early",
          kCure, ", or give --params");
    }
    waypoint.speed_m_s = options_.speed_rules->own_speed_m_s;
    warn("ArduCopter before 4.5 loses its speed, and flies at ", *waypoint.speed_m_s, " m/s",
         kCure);
  }

  [[nodiscard]] std::optional<Point> home_of(const Course& course) const {
    return drawing_.home || course.ending < Course::Ending::home ? drawing_.home : options_.home;
  }

  /// Both autopilots return to the nearest of home and the rally points.
  Point return_point(const Course& course) {
    constexpr double kRallyLimitM = 300;  // ArduCopter's RALLY_LIMIT_KM.
    const Point first = drawing_.courses[0].points[0];
    if (course.ending == Course::Ending::first_point) return first;
    if (!home_of(course))
      warn(
          "it returns to a home that it does not state, which is taken to be its first waypoint; "
          "give --start");
    const Point home = home_of(course).value_or(first);
    const Point last = course.points.back();
    Point nearest = home;
    for (const Point rally : drawing_.rally_points) {
      if (distance(last, rally) < distance(last, nearest) &&
          (!is_arducopter_ || distance(last, rally) <= kRallyLimitM))
        nearest = rally;
    }
    if (nearest == home) return home;
    warn("its return ends at a rally point, which is nearer than home");
    flights_.pads.push_back(nearest);
    return nearest;
  }

  /// A straight leg that covers nothing.
  static Waypoint ferried(Waypoint like, Point place) {
    return {.x = place.x, .y = place.y, .z = like.z, .speed_m_s = like.speed_m_s, .senses = false};
  }

  void add_way_back(const Course& course, std::vector<Waypoint>& waypoints) {
    if (course.ending == Course::Ending::nowhere) return;
    const Point end = return_point(course);
    waypoints.back().stop = true;
    if (end != waypoints.back().position()) waypoints.push_back(ferried(waypoints.back(), end));
  }

  void add_way_out(const Course& course, std::vector<Waypoint>& waypoints) {
    constexpr double kSamePlaceM = 0.05;
    const std::optional<Point> home = home_of(drawing_.courses.back());
    if (!home) return;
    flights_.pads.push_back(*home);
    if (distance(*home, waypoints[0].position()) < kSamePlaceM) return;
    const bool ignores_first = is_arducopter_ && course.begins_with_take_off;
    if (ignores_first && waypoints.size() > 1) waypoints[1].senses = false;
    if (!options_.begins_at_home) return;
    if (ignores_first) {
      waypoints[0] = ferried(waypoints[0], *home);
      return;
    }
    waypoints[0].leg = LegKind::transit;
    waypoints[0].senses = false;
    waypoints[0].stop = waypoints[0].stop || course.source == Course::Source::vendor;
    waypoints.insert(waypoints.begin(), ferried(waypoints[0], *home));
  }

  const Drawing& drawing_;
  const io::ReadOptions& options_;
  io::Flights& flights_;
  bool is_arducopter_;
  io::Firmware firmware_;
};

}  // namespace

void add_courses(const Drawing& drawing, const io::ReadOptions& options, io::Flights& flights) {
  CourseFlyer flyer{drawing, options, flights};
  for (const Course& course : drawing.courses) {
    flyer.fly(course);
    if (course.source == Course::Source::line) continue;
    const bool is_plan = course.source == Course::Source::own_plan;
    flights.kind = is_plan ? io::Flights::Kind::plan : io::Flights::Kind::mission;
    for (const Waypoint& waypoint : std::span{flights.sorties.back().waypoints}.subspan(1)) {
      if (!is_plan) flights.speed_m_s = std::max(flights.speed_m_s, waypoint.speed_m_s);
    }
  }
  flights.autopilot = drawing.autopilot;
  flights.follows_terrain = drawing.follows_terrain;
  flights.speed_m_s = std::max(flights.speed_m_s, drawing.speed_m_s);
  flights.allowance_m = std::max(flights.allowance_m, drawing.allowance_m);
}

}  // namespace boustro::detail
