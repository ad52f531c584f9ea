#include "io/read/systems.hpp"

#include "geometry/rings.hpp"
#include "io/read/text_input.hpp"
#include "support/text.hpp"

namespace boustro::detail {
namespace {

Path vertices_of(const Drawing& drawing) {
  Path points;
  for (const Feature& feature : drawing.features)
    points.insert(points.end(), feature.rings[0].begin(), feature.rings[0].end());
  for (const Course& course : drawing.courses)
    points.insert(points.end(), course.points.begin(), course.points.end());
  return points;
}

}  // namespace

std::optional<io::Projection> system_of(const Drawing& drawing, const io::ReadOptions& options) {
  const std::string given = lower_case(options.crs);
  const bool is_code = given.starts_with("epsg:") && given.size() > 5 &&
                       given.find_first_not_of("0123456789", 5) == std::string::npos;
  if (!given.empty() && given != Drawing::kLocal && !is_code) {
    throw InputError(
        join("--crs is ", excerpt(options.crs), "; give local, or a code like EPSG:4326"));
  }
  std::string crs = drawing.crs;
  if (crs.empty()) crs = is_code ? "EPSG:" + given.substr(5) : given;
  if (crs.empty()) crs = drawing.usual_crs;
  if (crs.empty())
    throw InputError(
        "it names no coordinate system (is the .prj missing?); give --crs EPSG:N or --crs local");
  if (crs == Drawing::kLocal) return std::nullopt;
  if (crs == Drawing::kLonLat) {
    return io::Projection{[](Point point) {
                            return io::LonLat{point.x, point.y};
                          },
                          [](io::LonLat place) {
                            return Point{place.lon, place.lat};
                          },
                          true};
  }
  if (!options.extension.projection) {
    throw InputError(join("the system ", excerpt(crs),
                          " needs the GDAL component, which is missing; install libgdal-dev "
                          "and build again, or export the site in WGS 84"));
  }
  return options.extension.projection(crs);
}

bool looks_like_degrees(const Drawing& drawing) {
  constexpr double kWidestDeg = 0.5;
  const Box box = box_of(vertices_of(drawing));
  const bool spans_antimeridian = box.low.x < -179 && box.high.x > 179;
  return box.size().y < kWidestDeg && (box.size().x < kWidestDeg || spans_antimeridian) &&
         box.size().y > 0 && std::max({-box.low.x, box.high.x, -box.low.y, box.high.y}) <= 180;
}

io::LocalPlane plane_under(const Drawing& drawing, const io::Projection& system) {
  const Path points = vertices_of(drawing);
  const io::LocalPlane first{system.to_lon_lat(points.front())};
  Box box;
  for (const Point point : points) box.add(first.to_plane(system.to_lon_lat(point)));
  // Rounded, so that the order of the vertices has no say.
  const io::LonLat centre = first.to_lon_lat(box.centre());
  return io::LocalPlane{{std::round(centre.lon * 1e3) / 1e3, std::round(centre.lat * 1e3) / 1e3}};
}

void move_to_plane(Drawing& drawing, const std::optional<io::Projection>& system,
                   const io::Georeference& georeference) {
  if (!system && georeference.own) {
    throw InputError(
        "it is in plain metres but the site is georeferenced; name its system with --crs, such as "
        "--crs EPSG:4326");
  }
  if (!system) return;
  if (!georeference.plane) {
    throw InputError(
        "it is georeferenced but the site is in plain metres; place the site with --origin "
        "LON,LAT, or give --crs");
  }
  const auto move = [&](Point& point) {
    point = georeference.plane->to_plane(system->to_lon_lat(point));
  };
  for (Feature& feature : drawing.features) {
    for (Ring& ring : feature.rings) std::ranges::for_each(ring, move);
  }
  for (Course& course : drawing.courses) std::ranges::for_each(course.points, move);
  if (drawing.home) move(*drawing.home);
}

}  // namespace boustro::detail
