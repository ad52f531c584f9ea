#include "boustro/geometry/detail/rings.hpp"
#include "boustro/motion/motion_model.hpp"
#include "boustro/site/detail/repair.hpp"
#include "boustro/support/detail/text.hpp"
#include "io/interpret/assemble_flights.hpp"
#include "io/interpret/courses.hpp"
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

std::string contents_of(const std::vector<Sortie>& sorties) {
  std::size_t points = 0;
  double length_m = 0;
  double blind_m = 0;
  for (const Sortie& sortie : sorties) {
    points += sortie.waypoints.size();
    length_m += length_of(sortie.path());
    for (std::size_t i = 1; i < sortie.waypoints.size(); ++i)
      blind_m += sortie.waypoints[i].senses ? 0 : leg_length_m(sortie.waypoints, i);
  }
  return join(counted(sorties.size(), "path"), " of ", counted(points, "point"), " and ",
              fixed(length_m, 0), " m",
              blind_m > 0 ? join(", ", fixed(blind_m, 0), " m of which cover nothing") : "");
}

}  // namespace

io::LocalPlane plane_under(const Drawing& drawing, const io::ReadOptions& options) {
  Path points;
  for (const Feature& feature : drawing.features) points = feature.rings[0];
  for (const Course& course : drawing.courses) points = course.points;
  for (const Recording& recording : drawing.recordings) points = recording.points;
  const std::optional<io::Projection> system = system_of(drawing, options);
  return io::LocalPlane{system && !points.empty() ? system->to_lon_lat(points[0]) : io::LonLat{}};
}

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
  add_courses(drawing, options, flights);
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
