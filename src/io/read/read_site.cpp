#include "boustro/io/read.hpp"
#include "io/read/interpreter.hpp"
#include "io/read/readers.hpp"
#include "io/read/systems.hpp"
#include "site/repair.hpp"
#include "support/text.hpp"

namespace boustro::io {
namespace {

using namespace detail;

/// The first file sets the site's own system.
Georeference georeference_of(const Drawing& drawing, const std::optional<Projection>& system,
                             const ReadOptions& options) {
  if (system && options.origin) throw InputError("it is georeferenced already; leave --origin out");
  if (system) return {plane_under(drawing, *system), system};
  if (options.crs.empty() && drawing.crs.empty() && looks_like_degrees(drawing)) {
    throw InputError(
        "its coordinates look like degrees, but are read as metres; give --crs EPSG:4326 for "
        "lon/lat, or --crs local if they are metres");
  }
  if (options.origin) return {LocalPlane{*options.origin}};
  return {};
}

void add_file(const std::filesystem::path& file, Purpose given_as, const ReadOptions& options,
              LoadedSite& loaded) {
  Drawing drawing = read_drawing(file, options.extension);
  if (!drawing.features.empty()) {
    const std::optional<Projection> system = system_of(drawing, options);
    if (loaded.contents.empty()) loaded.georeference = georeference_of(drawing, system, options);
    move_to_plane(drawing, system, loaded.georeference);
  }
  const Interpretation found = interpret(drawing, given_as, options.obstacle_radius_m);
  if (found.contents.empty()) {
    throw InputError(join("it holds no polygon",
                          found.warnings.empty() ? "" : " (" + found.warnings[0] + ")",
                          "; draw the ", given_as == Purpose::area ? "area" : "zone",
                          " as a polygon and save it again"));
  }
  check_shapes({found.shapes.areas, found.shapes.no_fly, found.shapes.fence,
                loaded.georeference.position_namer()});
  const auto append = [](std::vector<Polygon>& all, const std::vector<Polygon>& more) {
    all.insert(all.end(), more.begin(), more.end());
  };
  append(loaded.site.areas, found.shapes.areas);
  append(loaded.site.no_fly, found.shapes.no_fly);
  append(loaded.site.fence, found.shapes.fence);
  if (!loaded.home) loaded.home = drawing.home;
  loaded.contents.push_back(join(file.filename().string(), ": ", found.contents));
  for (const std::string& warning : found.warnings)
    loaded.warnings.push_back(join(file.filename().string(), ": ", warning));
}

}  // namespace

LoadedSite read_site(const SiteFiles& files, const ReadOptions& options) {
  if (files.areas.empty()) throw InputError("no site file is given; name one");
  if (options.obstacle_radius_m)
    require_positive(*options.obstacle_radius_m, "the obstacle radius (--obstacle-radius)");
  LoadedSite loaded;
  const auto add_files = [&](const std::vector<std::filesystem::path>& list, Purpose given_as) {
    for (const std::filesystem::path& file : list)
      naming(file, [&] { add_file(file, given_as, options, loaded); });
  };
  add_files(files.areas, Purpose::area);
  if (loaded.site.areas.empty()) {
    if (loaded.site.fence.empty()) {
      throw InputError(join(
          loaded.contents[0],
          ", and no area to cover; rename the area's polygon, or give the file with --no-fly"));
    }
    loaded.site.areas.swap(loaded.site.fence);
    loaded.contents.back() += "; with no other area, the fence is the area";
  }
  add_files(files.no_fly, Purpose::no_fly);
  add_files(files.fence, Purpose::fence);
  loaded.site.name_position = loaded.georeference.position_namer();
  return loaded;
}

}  // namespace boustro::io
