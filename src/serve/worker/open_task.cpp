#include "boustro/geometry/detail/rings.hpp"
#include "boustro/job/job.hpp"
#include "io/read/encoding.hpp"
#include "io/read/naming.hpp"
#include "io/read/project.hpp"
#include "io/read/text_input.hpp"
#include "serve/worker/tasks.hpp"

namespace boustro::serve {
namespace {

using detail::member;
using detail::text_of;

/// To a tenth of a millimetre.
Json position_of(Point point, const io::LocalPlane& plane) {
  const auto [lon, lat] = plane.to_lon_lat(point);
  return {std::round(lon * 1e9) / 1e9, std::round(lat * 1e9) / 1e9};
}

/// A circle that was read as a polygon is one again, so that it is easy to edit.
Json shape_of(const Polygon& polygon, const char* role, const io::LocalPlane& plane) {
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

/// The shapes of `loaded` that follow those of `before`.
Json site_reply(const io::LoadedSite& loaded, const io::LoadedSite& before = {}) {
  if (!loaded.georeference.plane) {
    throw InputError(
        "it is in plain metres and nowhere on Earth; give --origin for its point 0,0, or its "
        "--crs");
  }
  const io::LocalPlane& plane = *loaded.georeference.plane;
  Json shapes = Json::array();
  for (const auto& [role, list] :
       {std::pair{"area", &PlainSite::areas}, std::pair{"fence", &PlainSite::fence},
        std::pair{"no_fly", &PlainSite::no_fly}}) {
    for (std::size_t i = (before.site.*list).size(); i < (loaded.site.*list).size(); ++i)
      shapes.push_back(shape_of((loaded.site.*list)[i], role, plane));
  }
  std::vector<std::string> notes = loaded.contents;
  std::erase_if(notes, [&](const std::string& line) {
    return std::ranges::count(before.contents, line) > 0;
  });
  return {{"shapes", std::move(shapes)},
          {"start", loaded.home ? position_of(*loaded.home, plane) : Json{}},
          {"notes", notes},
          {"warnings", loaded.warnings}};
}

io::ReadOptions read_options_of(const Json& task, const WorkerGdal& gdal) {
  job::Settings settings{.read = {.extension = gdal.extension}};
  for (const std::string name : {"crs", "origin", "obstacle-radius", "corridor"}) {
    if (const std::string text = text_of(member(member(task, "options"), name.c_str()));
        !text.empty())
      job::set(settings, "--" + name, text);
  }
  return job::read_options_of(settings);
}

Json opened_site(const std::vector<std::filesystem::path>& files, const io::ReadOptions& read) {
  const bool is_project =
      detail::naming(files[0], [&] { return detail::read_project(files[0]).has_value(); });
  if (!is_project) return site_reply(io::read_site({files}, read));
  Json found = Json::object();
  try {
    found = site_reply(io::read_site({files}, read));
  } catch (const InputError& error) {  // A project may be unfinished.
    found["warnings"] = {error.what()};
  }
  found["project"] = detail::parse_json(detail::decoded(detail::read_bytes(files[0])));
  return found;
}

Json opened_raster(const std::filesystem::path& file, const WorkerGdal& gdal) {
  const std::optional<detail::Box> box =
      detail::naming(file, [&] { return gdal.imagery.extent(file); });
  if (!box) return {{"raster", "terrain"}};
  return {{"raster", "picture"},
          {"corners", {{box->low.x, box->low.y}, {box->high.x, box->high.y}}}};
}

}  // namespace

void open_task(const Json& task, const WorkerGdal& gdal) {
  std::vector<std::filesystem::path> files;
  for (const Json& name : detail::items(member(task, "files"), "files")) {
    if (!detail::is_plain_name(files.emplace_back(text_of(name)).string()))
      throw InputError("the file's name cannot be used; rename it");
  }
  if (files.empty()) throw InputError("no file is named; open one");
  const std::string taken_as = text_of(member(task, "as"));
  const io::ReadOptions read = read_options_of(task, gdal);
  if (taken_as == "raster") return reply(opened_raster(files[0], gdal));
  if (taken_as == "site") return reply(opened_site(files, read));

  // Read beside the site, its unlabelled shapes inside an area are taken for obstacles.
  io::SiteFiles all = settings_of_project(task, gdal).files;
  const io::LoadedSite before = io::read_site(all, {.extension = gdal.extension});
  std::vector<std::filesystem::path>& zones = taken_as == "fence" ? all.fence : all.no_fly;
  std::ranges::copy(files, std::back_inserter(taken_as == "more" ? all.areas : zones));
  reply(site_reply(io::read_site(all, read), before));
}

}  // namespace boustro::serve
