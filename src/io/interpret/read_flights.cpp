#include "boustro/geometry/detail/rings.hpp"
#include "boustro/motion/arducopter.hpp"
#include "boustro/motion/px4.hpp"
#include "boustro/site/detail/repair.hpp"
#include "boustro/support/detail/text.hpp"
#include "io/interpret/assemble_flights.hpp"
#include "io/interpret/systems.hpp"
#include "io/log/stretches.hpp"
#include "io/read/documents.hpp"
#include "io/read/naming.hpp"

namespace boustro {
namespace detail {
namespace {

/// Leaves the drawing with its own flights, or else with its lines as courses.
void keep_flights(Drawing& drawing) {
  const bool has_own = !drawing.courses.empty() || !drawing.recordings.empty();
  std::size_t lines = 0;
  for (Feature& feature : drawing.features) {
    const bool is_line =
        feature.shape == Feature::Shape::line || feature.shape == Feature::Shape::vertex_list;
    // A power line drawn in the same file is no flight.
    const bool is_obstacle = feature.label && feature.label->strength >= Label::Strength::name;
    lines += is_line ? 1 : 0;
    if (!has_own && is_line && !is_obstacle)
      drawing.courses.push_back({std::move(feature.rings[0])});
  }
  if (const std::size_t kept = drawing.courses.size() + drawing.recordings.size(); lines > kept)
    drawing.warnings.push_back(
        join("left out ", counted(lines - kept, "line"), " that no aircraft flew"));
  drawing.features.clear();
  for (Recording& list : drawing.recordings) {
    if (!list.is_surely_log) drawing.courses.push_back({std::move(list.points)});
  }
  std::erase_if(drawing.recordings, [](const Recording& list) { return !list.is_surely_log; });
  for (const Course& course : drawing.courses) {
    if (!course.doubt.empty()) throw InputError("its path cannot be told: " + course.doubt);
  }
  std::erase_if(drawing.courses, [](const Course& course) { return course.points.empty(); });
  if (drawing.courses.empty() && drawing.recordings.empty())
    throw InputError("it holds no path; give a plan, a mission, a log or a line");
}

/// Takes the order of latitude and longitude that puts the flight nearer to the site.
void settle_axes(Recording& recording, const io::LocalPlane& plane) {
  const Point first = recording.points[0];
  if (!recording.may_be_swapped || std::abs(first.x) > 90 ||
      norm(plane.to_plane({first.x, first.y})) <= norm(plane.to_plane({first.y, first.x}))) {
    return;
  }
  for (Point& point : recording.points) std::swap(point.x, point.y);
}

void apply_items(const Course& course, const std::optional<io::SpeedRules>& rules, Sortie& sortie,
                 io::Flights& flights) {
  for (std::size_t i = 0; i < course.items.size(); ++i) {
    const Course::Item& item = course.items[i];
    flights.acceptance_radius_m = std::max(flights.acceptance_radius_m, item.acceptance_radius_m);
    flights.allowance_m = std::max(
        flights.allowance_m,
        flights.acceptance_radius_m > 0 ? 0 : ArduCopter::kOvershootS * item.speed_m_s.value_or(0));
    if (!rules) continue;
    Waypoint& waypoint = sortie.waypoints[i];
    const bool is_lost = rules->is_arducopter && !item.is_speed_kept;
    waypoint.speed_m_s = std::clamp(
        is_lost ? rules->own_speed_m_s : item.speed_m_s.value_or(rules->own_speed_m_s), 0.01, 1e3);
    waypoint.hold_s = rules->is_arducopter ? std::floor(item.hold_s) : item.hold_s;
    if (item.hold_s > 0 && waypoint.hold_s == 0) waypoint.stop = false;
    if (is_lost && i == 1) {
      flights.warnings.push_back(
          join("ArduCopter 4.2 loses its speed, and flies at ", rules->own_speed_m_s,
               " m/s; set the speed again after a first waypoint that has a hold"));
    }
  }
  if (flights.acceptance_radius_m > 0)
    flights.allowance_m = Px4::kStrayingShare * flights.acceptance_radius_m;
}

/// Warns where the turns that are judged may not be those that are flown.
Sortie sortie_along(const Course& course, const Drawing& drawing, const io::ReadOptions& options,
                    io::Flights& flights) {
  constexpr double kSharpM = 0.21;  // DJI and Litchi hold no smaller turn.
  constexpr double kCorner = 0.2;   // As Bend::sharpness.
  Sortie sortie;
  std::vector<Waypoint>& waypoints = sortie.waypoints;
  for (const Point point : course.points)
    waypoints.push_back({.x = point.x, .y = point.y, .leg = LegKind::sweep});
  for (std::size_t i = 0; i < std::min(course.legs.size(), waypoints.size()); ++i) {
    waypoints[i].leg = course.legs[i].kind;
    waypoints[i].pass = course.legs[i].pass;
  }
  std::size_t sharp = 0;
  std::size_t rounded = 0;
  for (const auto [i, turn_m] : course.passes) {
    if (i < waypoints.size()) waypoints[i].stop = false;
    if (i == 0 || i + 1 >= waypoints.size()) continue;
    if (turn_m > kSharpM || drawing.has_ideal_turns) waypoints[i].turn_m = turn_m;
    const bool is_corner = bend_at(waypoints, i, 0).sharpness > kCorner;
    rounded += waypoints[i].turn_m > 0 ? 1 : 0;
    sharp += turn_m == 0 && is_corner ? 1 : 0;
  }
  apply_items(course, options.speed_rules, sortie, flights);
  if (sharp > 0 && !options.speed_rules) {
    flights.warnings.push_back(join("it passes ", counted(sharp, "corner"),
                                    " without a stop. They are judged as sharp, but the aircraft "
                                    "will cut them; give --autopilot to judge its curves"));
  }
  if (rounded > 0 && !drawing.has_ideal_turns) {
    flights.warnings.push_back(
        join("the vendor does not state the curve of its ", counted(rounded, "rounded turn"),
             ". Safety is judged for any curve within each, and coverage for a parabola"));
  }
  return sortie;
}

void warn_of_way_out(const Drawing& drawing, io::Flights& flights) {
  constexpr double kOnThePadM = 2;
  if (!drawing.home || drawing.courses.empty()) return;
  if (const double away_m = distance(*drawing.home, drawing.courses[0].points[0]);
      away_m > kOnThePadM) {
    flights.warnings.push_back(join(
        "its home is ", fixed(away_m, 0),
        " m from its first waypoint, and the way there is not judged; add a waypoint over home"));
  }
}

std::string contents_of(const std::vector<Sortie>& sorties) {
  std::size_t points = 0;
  double length_m = 0;
  for (const Sortie& sortie : sorties) {
    points += sortie.waypoints.size();
    length_m += length_of(sortie.path());
  }
  return join(counted(sorties.size(), "path"), " of ", counted(points, "point"), " and ",
              fixed(length_m, 0), " m");
}

}  // namespace

void add_flights(Drawing drawing, const io::Georeference& georeference,
                 const io::ReadOptions& options, io::Flights& flights) {
  keep_flights(drawing);
  if (!georeference.plane && !looks_like_degrees(drawing)) drawing.usual_crs = Drawing::kLocal;
  for (Recording& recording : drawing.recordings) {
    if (georeference.plane) settle_axes(recording, *georeference.plane);
  }
  const std::optional<io::Projection> system = system_of(drawing, options);
  apply_unit(drawing, system);
  move_to_plane(drawing, system, georeference);
  std::ranges::copy(drawing.warnings, std::back_inserter(flights.warnings));
  flights.allowance_m = std::max(flights.allowance_m, drawing.allowance_m);
  warn_of_way_out(drawing, flights);
  for (const Course& course : drawing.courses)
    flights.sorties.push_back(sortie_along(course, drawing, options, flights));
  for (Recording& recording : drawing.recordings) {
    for (const Point fix : recording.points) check_position(fix, "a fix");
    add_stretches(std::move(recording), georeference, flights);
  }
}

}  // namespace detail

namespace io {

using namespace detail;

Flights read_flights(const std::filesystem::path& file, const Georeference& georeference,
                     const ReadOptions& options) {
  Flights flights;
  naming(file, [&] {
    for (Document& document : documents_named(file, Reading::flights, options))
      add_flights(std::move(document.drawing), georeference, options, flights);
  });
  const std::string name = file.filename().string() + ": ";
  flights.contents = name + contents_of(flights.sorties);
  for (std::string& warning : flights.warnings) warning.insert(0, name);
  return flights;
}

std::vector<Sortie> read_paths(const std::filesystem::path& file, const Georeference& georeference,
                               const ReadOptions& options) {
  return read_flights(file, georeference, options).sorties;
}

std::vector<Path> flown_until(std::vector<Path> paths, std::size_t sortie, std::size_t waypoint) {
  if (sortie < 1 || sortie > paths.size()) {
    throw InputError(
        join("--flown-until names sortie ", sortie, "; give one from 1 to ", paths.size()));
  }
  paths.resize(sortie);
  if (waypoint < 1 || waypoint > paths.back().size()) {
    throw InputError(join("--flown-until names waypoint ", waypoint, "; give one from 1 to ",
                          paths.back().size()));
  }
  paths.back().resize(waypoint);
  return paths;
}

}  // namespace io
}  // namespace boustro
