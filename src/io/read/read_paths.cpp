#include "boustro/io/read.hpp"
#include "io/read/readers.hpp"
#include "io/read/systems.hpp"
#include "support/text.hpp"

namespace boustro::io {
namespace {

using namespace detail;

/// Leaves the drawing with courses alone: its own, or else its lines.
void keep_courses(Drawing& drawing) {
  const bool has_own = !drawing.courses.empty();
  for (Feature& feature : drawing.features) {
    const bool is_line =
        feature.shape == Feature::Shape::line || feature.shape == Feature::Shape::vertex_list;
    // A power line drawn in the same file is no flight.
    const bool is_obstacle = feature.stated || feature.suggested;
    if (!has_own && is_line && !is_obstacle)
      drawing.courses.push_back({std::move(feature.rings[0])});
  }
  drawing.features.clear();
  std::erase_if(drawing.courses, [](const Course& course) { return course.points.empty(); });
  if (drawing.courses.empty())
    throw InputError("it holds no path; give a plan, a mission, a track or a line");
  for (const Course& course : drawing.courses) {
    if (!course.doubt.empty())
      throw InputError(
          join("its path cannot be told: ", course.doubt, "; save it as plain waypoints"));
  }
}

}  // namespace

std::vector<Sortie> read_paths(const std::filesystem::path& file, const Georeference& georeference,
                               const ReadOptions& options) {
  return naming(file, [&] {
    Drawing drawing = read_drawing(file, options.extension);
    keep_courses(drawing);
    if (!georeference.plane && !looks_like_degrees(drawing)) drawing.usual_crs = Drawing::kLocal;
    move_to_plane(drawing, system_of(drawing, options), georeference);
    std::vector<Sortie> sorties;
    for (const Course& course : drawing.courses) {
      std::vector<Waypoint>& waypoints = sorties.emplace_back().waypoints;
      for (const Point point : course.points)
        waypoints.push_back({.x = point.x, .y = point.y, .leg = LegKind::sweep});
      for (const std::size_t index : course.passed) {
        if (index < waypoints.size()) waypoints[index].stop = false;
      }
    }
    return sorties;
  });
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

}  // namespace boustro::io
