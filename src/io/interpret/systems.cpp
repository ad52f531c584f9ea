#include "io/interpret/systems.hpp"

#include <utility>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "io/interpret/edge_follower.hpp"
#include "io/read/text_input.hpp"
#include "io/table/coordinates.hpp"

namespace boustro::detail {
namespace {

template <class AnyDrawing, class Visit>
requires std::same_as<std::remove_const_t<AnyDrawing>, Drawing>
void for_each_path(AnyDrawing& drawing, Visit visit) {
  for (auto& feature : drawing.features) std::ranges::for_each(feature.rings, visit);
  for (auto& course : drawing.courses) {
    visit(course.points);
    visit(course.sequence_places);
  }
  for (auto& recording : drawing.recordings) visit(recording.points);
}

Box bounds_of(const Drawing& drawing) {
  Box box;
  for_each_path(drawing, [&](const Path& path) {
    if (!path.empty()) box.add(box_of(path));
  });
  return box;
}

double farthest_coordinate(const Box& box) {
  return std::max({-box.low.x, box.high.x, -box.low.y, box.high.y});
}

/// One --crs serves all files, and is not meant for one that is plainly in the lon/lat of its
/// format.
bool keeps_lon_lat(const Drawing& drawing, const io::ReadOptions& options) {
  if (drawing.usual_crs != Drawing::kLonLat) return false;
  const Box box = bounds_of(drawing);
  if (lower_case(options.crs) != Drawing::kLocal) return farthest_coordinate(box) <= 360;
  constexpr double kNearDeg = 0.05;
  return options.origin && box.size().y < 1 &&
         box.grown(kNearDeg).overlaps(box_around({options.origin->lon, options.origin->lat}, 0));
}

io::Projection projection_named(const std::string& crs, const io::Extension& extension) {
  const auto lon_lat = [](Point point) { return io::LonLat{point.x, point.y}; };
  const auto point = [](io::LonLat place) { return Point{place.lon, place.lat}; };
  if (crs == Drawing::kLonLat) return {lon_lat, point, true};
  const double number = crs.starts_with("EPSG:") ? to_number(crs.substr(5)).value_or(0) : 0;
  if (const int code = static_cast<int>(std::clamp(number, 0.0, 1e6)); is_utm_code(code)) {
    return {[=](Point position) { return lon_lat(from_utm(code, position)); },
            [=](io::LonLat place) { return to_utm(code, point(place)); }};
  }
  if (!extension.projection) {
    throw InputError(join("the system ", excerpt(crs),
                          " needs the GDAL component, which is missing; install libgdal-dev "
                          "and build again, or export the site in WGS 84"));
  }
  return extension.projection(crs);
}

/// In the middle of the drawing, or of its areas if it holds the zones of a whole region too.
io::LocalPlane plane_under(const Drawing& drawing, const io::Projection& system) {
  const auto is_zone = [](const Feature& feature) {
    return feature.label && feature.label->purpose == Purpose::no_fly;
  };
  const auto area = std::ranges::find_if_not(drawing.features, is_zone);
  const io::LocalPlane first{system.to_lon_lat(
      (area == drawing.features.end() ? drawing.features[0] : *area).rings[0][0])};
  constexpr double kNearM = 20'000;
  Box box;
  for (const Feature& feature : drawing.features) {
    for (const Point vertex : feature.rings[0]) {
      const Point point = first.to_plane(system.to_lon_lat(vertex));
      if (!is_zone(feature) || norm(point) < kNearM) box.add(point);
    }
  }
  // Rounded, so that the order of the vertices has no say.
  const io::LonLat centre = first.to_lon_lat(box.centre());
  return io::LocalPlane{{std::round(centre.lon * 1e3) / 1e3, std::round(centre.lat * 1e3) / 1e3}};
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
  std::optional<io::Projection> system;
  if (crs != Drawing::kLocal) system = projection_named(crs, options.extension);
  if (drawing.crs.empty() && !(system && system->is_geographic) && keeps_lon_lat(drawing, options))
    return projection_named(Drawing::kLonLat, options.extension);
  return system;
}

bool looks_like_degrees(const Drawing& drawing) {
  constexpr double kWidestDeg = 0.5;
  const Box box = bounds_of(drawing);
  const bool spans_antimeridian = box.low.x < -179 && box.high.x > 179;
  return box.size().y < kWidestDeg && (box.size().x < kWidestDeg || spans_antimeridian) &&
         box.size().y > 0 && farthest_coordinate(box) <= 180;
}

void apply_unit(Drawing& drawing, const std::optional<io::Projection>& system) {
  const std::optional<double> unit_m = std::exchange(drawing.unit_m, {});
  if (!unit_m || (system && drawing.unit_may_be_unset)) return;
  if (system && system->is_geographic)
    throw InputError("its coordinates are lengths, but its system is in degrees; check --crs");
  const double scale = *unit_m / (system ? system->unit_m : 1);
  // "Feet" are whichever feet the system has.
  if (std::abs(scale - 1) < 1e-5) return;
  constexpr double kSmallestSiteM = 20;
  if (drawing.unit_may_be_unset && scale < 0.1 &&
      norm(bounds_of(drawing).size()) * scale < kSmallestSiteM) {
    drawing.warnings.emplace_back(
        "took it as metres, since in the unit that it states it would be tiny");
    return;
  }
  if (!system) {
    drawing.warnings.push_back(
        join("its unit is ", *unit_m, " m; --start, --goal and all outputs are in metres"));
  }
  for_each_path(drawing, [&](Path& path) {
    for (Point& point : path) point = point * scale;
  });
}

io::Georeference georeference_of(Drawing& drawing, const std::optional<io::Projection>& system,
                                 const io::ReadOptions& options) {
  if (system && options.origin) {
    throw InputError(
        "it is georeferenced already, by its own system or by --crs; leave --origin out");
  }
  if (system) return {plane_under(drawing, *system), system};
  const bool is_presumed = options.crs.empty() && drawing.crs.empty();
  if (is_presumed && looks_like_degrees(drawing)) {
    throw InputError(
        "its coordinates look like degrees, but are read as metres; give --crs EPSG:4326 for "
        "lon/lat, or --crs local if they are metres");
  }
  constexpr double kLeastEastingM = 1e5;
  if (const Point middle = bounds_of(drawing).centre(); norm(middle) > kLeastEastingM) {
    const std::string doubt =
        join("it lies ", fixed(norm(middle) / 1000, 0),
             " km from 0,0, as in UTM or a national grid; name that with --crs EPSG:N");
    if (options.origin) throw InputError(doubt + ", and leave --origin out");
    if (is_presumed) drawing.warnings.push_back(doubt + ", or give --crs local");
  }
  if (options.origin) return {io::LocalPlane{*options.origin}};
  return {};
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
  std::vector<Feature> followed;
  if (drawing.edges_are_straight_in_crs) followed.swap(drawing.features);
  const auto move = [&](Point& point) {
    point = georeference.plane->to_plane(system->to_lon_lat(point));
  };
  for_each_path(drawing, [&](Path& path) { std::ranges::for_each(path, move); });
  if (drawing.home) move(*drawing.home);
  std::ranges::for_each(drawing.rally_points, move);
  EdgeFollower follower{*system, *georeference.plane};
  for (Feature& feature : followed) {
    for (Ring& ring : feature.rings) {
      if (!ring.empty()) ring = follower.follow(ring, feature.shape == Feature::Shape::polygon);
    }
    drawing.features.push_back(std::move(feature));
  }
}

}  // namespace boustro::detail
