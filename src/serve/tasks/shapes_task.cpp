#include "boustro/geometry/detail/rings.hpp"
#include "boustro/job/job.hpp"
#include "io/interpret/assemble_site.hpp"
#include "io/interpret/systems.hpp"
#include "io/read/documents.hpp"
#include "io/read/naming.hpp"
#include "io/read/role_words.hpp"
#include "io/read/text_input.hpp"
#include "serve/tasks/tasks.hpp"

namespace boustro::serve {
namespace {

using detail::Drawing;
using detail::Feature;
using detail::member;
using detail::Purpose;
using detail::Source;
using detail::text_of;

/// The name of what is read only so that the files' shapes get their roles beside it.
constexpr std::string_view kContext = "\x01";

/// A circle that was read as a polygon is one again, so that it is easy to edit.
Json outline_of(const Polygon& polygon, const char* role, const io::LocalPlane& plane) {
  const Point centre = detail::box_of(polygon.outline).centre();
  const double radius_m =
      detail::distance_to({polygon.outline.back(), polygon.outline.front()}, centre);
  const auto is_same = [](Point a, Point b) { return distance(a, b) < 1e-4; };
  if (polygon.holes.empty() && role == std::string_view{"no_fly"} &&
      std::ranges::is_permutation(polygon.outline, polygon_around(centre, radius_m).outline,
                                  is_same)) {
    return {{"role", role},
            {"kind", "circle"},
            {"rings", Json::array({Json::array({position_of(centre, plane)})})},
            {"size_m", std::round(radius_m * 1e4) / 1e4}};
  }
  Json rings = Json::array();
  for (Ring& ring : detail::rings_of({&polygon, 1})) {
    if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
    Json& positions = rings.emplace_back(Json::array());
    for (const Point vertex : ring) positions.push_back(position_of(vertex, plane));
  }
  return {{"role", role}, {"kind", "polygon"}, {"rings", std::move(rings)}, {"size_m", 0}};
}

io::ReadOptions read_options_of(const Json& file, const WorkerGdal& gdal) {
  job::Settings settings{.read = {.extension = gdal.extension}};
  for (const std::string name : {"crs", "origin", "obstacle-radius", "corridor"}) {
    if (const std::string text = text_of(member(member(file, "options"), name.c_str()));
        !text.empty())
      job::set(settings, "--" + name, text);
  }
  for (const std::optional<double> size_m :
       {settings.read.obstacle_radius_m, settings.read.corridor_m}) {
    if (size_m && *size_m <= 0)
      throw InputError("a size is not above 0; check --obstacle-radius and --corridor");
  }
  return job::read_options_of(settings);
}

/// As the pilot has answered. A file keeps its own radius, whatever it is read with.
void settle_obstacles(Source& source, std::string_view rows, std::optional<double> radius_m) {
  std::vector<Feature>& features = source.drawing.features;
  const auto is_list = [](const Feature& one) { return one.shape == Feature::Shape::vertex_list; };
  if (rows == "obstacles" && !source.drawing.loose_rows.empty()) {
    std::erase_if(features, is_list);
    std::ranges::move(source.drawing.loose_rows, std::back_inserter(features));
  }
  for (Feature& feature : features) {
    const bool is_point = feature.shape == Feature::Shape::point;
    if (rows == "corners" && is_list(feature)) feature.shape = Feature::Shape::polygon;
    if (rows == "obstacles" && is_point && !detail::names_a_pad(feature.name))
      feature.label = {Purpose::no_fly, detail::Label::Strength::statement, "as you said"};
    if (source.given_as == Purpose::no_fly ||
        (feature.label && feature.label->purpose == Purpose::no_fly))
      feature.half_width_m = std::max(feature.half_width_m, radius_m);
  }
}

/// Puts it in longitude and latitude, so that one file's system is never taken for another's.
void put_on_earth(Drawing& drawing, const io::ReadOptions& options) {
  const std::optional<io::Projection> system = detail::system_of(drawing, options);
  if (!system && !options.origin) {
    throw InputError(
        "it is in plain metres and nowhere on Earth; give --origin for its point 0,0, or its "
        "--crs");
  }
  drawing.courses.clear();
  drawing.recordings.clear();
  detail::apply_unit(drawing, system);
  const io::Georeference own = detail::georeference_of(drawing, system, options);
  detail::move_to_plane(drawing, system, own);
  const auto place = [&](Point& point) {
    const auto [lon, lat] = own.plane->to_lon_lat(point);
    point = {lon, lat};
  };
  for (Feature& feature : drawing.features) {
    for (Ring& ring : feature.rings) std::ranges::for_each(ring, place);
  }
  if (drawing.home) place(*drawing.home);
  drawing.rally_points.clear();
  drawing.crs = Drawing::kLonLat;
  drawing.edges_are_straight_in_crs = false;
}

void add_sources(const Json& file, const WorkerGdal& gdal, std::vector<Source>& sources) {
  const std::filesystem::path path = upload_named(member(file, "name"));
  const std::string taken_as = text_of(member(file, "as"));
  const Purpose purpose = taken_as == "no-fly"  ? Purpose::no_fly
                          : taken_as == "fence" ? Purpose::fence
                                                : Purpose::area;
  detail::naming(path, [&] {
    const io::ReadOptions options = read_options_of(file, gdal);
    for (auto& [name, drawing] :
         detail::read_documents(path, detail::Reading::site, gdal.extension)) {
      Source& source = sources.emplace_back(Source{name, name, purpose, std::move(drawing)});
      settle_obstacles(source, text_of(member(file, "rows")), options.obstacle_radius_m);
      if (source.drawing.features.empty()) continue;
      put_on_earth(source.drawing, options);
      for (Feature& line : source.drawing.features) {
        if (!options.corridor_m || line.shape != Feature::Shape::line ||
            (line.label && line.label->purpose != Purpose::area))
          continue;
        line.label = detail::Label{};
        line.half_width_m = *options.corridor_m / 2;
      }
    }
  });
}

Source as_context(Drawing drawing) {
  for (Feature& feature : drawing.features) feature.name = detail::join('"', kContext, '"');
  return {"the site", std::string{kContext}, Purpose::area, std::move(drawing)};
}

/// A speck of an area, for obstacles that come before their site.
Source stand_in_among(const std::vector<Source>& sources) {
  constexpr double kSideDeg = 1e-6;
  const auto first = std::ranges::find_if(
      sources, [](const Source& source) { return !source.drawing.features.empty(); });
  const Point at = first == sources.end() ? Point{} : first->drawing.features[0].rings[0][0];
  const Ring speck{at, at + Point{kSideDeg, 0}, at + Point{0, kSideDeg}};
  return as_context(
      {.features = {{.rings = {speck}, .label = detail::Label{}}}, .crs = Drawing::kLonLat});
}

bool mentions(std::string_view text, std::string_view words) {
  return text.find(words) < text.size();
}

io::LoadedSite assembled(std::vector<Source> sources, const io::ReadOptions& options) {
  std::stable_partition(sources.begin(), sources.end(),
                        [](const Source& source) { return source.given_as == Purpose::area; });
  if (sources[0].given_as == Purpose::area) {
    try {
      return detail::assemble_site(sources, options);
    } catch (const InputError& error) {
      if (!mentions(error.what(), "no area to cover")) throw;
    }
  }
  sources.insert(sources.begin(), stand_in_among(sources));
  io::LoadedSite loaded = detail::assemble_site(std::move(sources), options);
  for (const std::string& line : loaded.contents) {
    if (mentions(line, "km away"))
      throw InputError(line.substr(0, line.find(':')) +
                       ": it holds the zones of a whole region; open or draw the site first");
  }
  return loaded;
}

}  // namespace

Json shape_of(const Polygon& polygon, const char* role, std::optional<double> height_m,
              const io::LocalPlane& plane) {
  Json shape = outline_of(polygon, role, plane);
  if (height_m) shape["height_m"] = std::ceil(*height_m * 100 - detail::kPromiseM) / 100;
  return shape;
}

void shapes_task(const Json& task, const WorkerGdal& gdal) {
  std::vector<Source> sources;
  for (const Json& file : detail::items(member(task, "files"), "files"))
    add_sources(file, gdal, sources);
  if (sources.empty()) throw InputError("no file is named; open one");
  if (const Json& project = member(task, "project"); !member(project, "features").empty())
    sources.push_back(as_context(detail::read_geojson(project)));
  const io::LoadedSite loaded = assembled(std::move(sources), {.extension = gdal.extension});

  const io::LocalPlane& plane = *loaded.georeference.plane;
  const PlainSite& site = loaded.site;
  Json shapes = Json::array();
  for (const auto& [role, polygons, names] : {std::tuple{"area", &site.areas, &site.names.areas},
                                              {"fence", &site.fence, &site.names.fence},
                                              {"no_fly", &site.no_fly, &site.names.no_fly}}) {
    for (std::size_t i = 0; i < polygons->size(); ++i) {
      if (names->at(i) == kContext) continue;
      Json& shape = shapes.emplace_back(
          shape_of((*polygons)[i], role,
                   polygons == &site.no_fly ? site.height_of(i) : std::nullopt, plane));
      if (!(*names)[i].empty()) shape["name"] = (*names)[i];
    }
  }
  const auto of_files = [](std::vector<std::string> lines) {
    std::erase_if(lines, [](const std::string& line) { return line.starts_with(kContext); });
    return lines;
  };
  reply({{"shapes", std::move(shapes)},
         {"start", loaded.home ? position_of(*loaded.home, plane) : Json{}},
         {"notes", of_files(loaded.contents)},
         {"warnings", of_files(loaded.warnings)}});
}

}  // namespace boustro::serve
