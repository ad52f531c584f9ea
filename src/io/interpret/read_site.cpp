#include "boustro/geometry/detail/rings.hpp"
#include "boustro/site/detail/repair.hpp"
#include "boustro/support/detail/text.hpp"
#include "io/interpret/assemble_site.hpp"
#include "io/interpret/interpreter.hpp"
#include "io/interpret/surroundings.hpp"
#include "io/interpret/systems.hpp"
#include "io/read/documents.hpp"
#include "io/read/naming.hpp"

namespace boustro {
namespace detail {
namespace {

/// The first drawing sets the site's own system.
io::Georeference move_all_to_plane(std::span<Source> sources, const io::ReadOptions& options) {
  std::optional<io::Georeference> georeference;
  for (Source& source : sources) {
    Drawing& drawing = source.drawing;
    if (drawing.features.empty()) {
      drawing.home.reset();
      continue;
    }
    drawing.courses.clear();
    drawing.recordings.clear();
    naming(source.file, [&] {
      const std::optional<io::Projection> system = system_of(drawing, options);
      apply_unit(drawing, system);
      if (!georeference) georeference = georeference_of(drawing, system, options);
      move_to_plane(drawing, system, *georeference);
      for (const Feature& feature : drawing.features) {
        for (const Ring& ring : feature.rings) {
          for (const Point vertex : ring) check_position(vertex, "a vertex");
        }
      }
    });
  }
  return georeference.value_or(io::Georeference{});
}

/// All that the aircraft may pass over.
Box box_flown(Box box, std::span<const Source> sources, const io::LoadedSite& loaded,
              const io::ReadOptions& options) {
  for (const io::Position& pad : options.pads)
    box.add(naming("--pad, --start or --goal", [&] { return loaded.georeference.locate(pad); }));
  for (const Source& source : sources) {
    if (source.drawing.home) box.add(*source.drawing.home);
    for (const Feature& feature : source.drawing.features) {
      if (feature.label->purpose == Purpose::fence)
        box.add(box_of(feature.rings[0]).grown(feature.radius_m.value_or(0)));
    }
  }
  return box;
}

void add_to_site(Source& source, const Box& site, const Box& flown, const io::ReadOptions& options,
                 io::LoadedSite& loaded) {
  const std::size_t far = site.empty() ? 0 : keep_nearby_zones(source.drawing, flown);
  Interpretation found =
      interpret(source, site, options.obstacle_radius_m, loaded.site.name_position);
  if (far > 0) {
    found.contents += join(found.contents.empty() ? "no zone near the site" : "", "; left out ",
                           counted(far, "no-fly zone"), " more than 5 km away");
    if (source.drawing.features.empty())
      found.warnings.emplace_back(
          "none of its zones is near the site; check that it is the right file");
  }
  if (found.contents.empty()) {
    throw InputError(join("it holds no polygon",
                          found.warnings.empty() ? "" : " (" + found.warnings[0] + ")",
                          "; draw the ", source.given_as == Purpose::area ? "area" : "zone",
                          " as a polygon and save it again"));
  }
  // Further areas are measured from those before them, and all else from the whole site.
  const Box known = found.shapes.areas.empty() ? flown : box_of(loaded.site.areas);
  std::vector<Box> boxes;
  for (const Feature& feature : source.drawing.features) boxes.push_back(reach_of(feature));
  if (const std::optional<std::string> doubt = distance_warning(boxes, known))
    found.warnings.push_back(*doubt);
  check_shapes(found.shapes);
  std::ranges::move(found.shapes.areas, std::back_inserter(loaded.site.areas));
  std::ranges::move(found.shapes.no_fly, std::back_inserter(loaded.site.no_fly));
  std::ranges::move(found.shapes.heights_m, std::back_inserter(loaded.site.heights_m));
  std::ranges::move(found.shapes.fence, std::back_inserter(loaded.site.fence));
  for (const auto list :
       {&PlainSite::Names::areas, &PlainSite::Names::no_fly, &PlainSite::Names::fence})
    std::ranges::move(found.shapes.names.*list, std::back_inserter(loaded.site.names.*list));
  if (!loaded.home) loaded.home = source.drawing.home;
  loaded.contents.push_back(join(source.name, ": ", found.contents));
  for (const std::string& warning : found.warnings)
    loaded.warnings.push_back(join(source.name, ": ", warning));
}

void ensure_area(io::LoadedSite& loaded) {
  if (!loaded.site.areas.empty()) return;
  if (loaded.site.fence.empty()) {
    throw InputError(
        join(loaded.contents[0],
             ", and no area to cover; rename the area's polygon, or give the file with --no-fly"));
  }
  loaded.site.areas.swap(loaded.site.fence);
  loaded.site.names.areas.swap(loaded.site.names.fence);
  loaded.contents.back() += "; with no other area, the fence is the area";
}

std::string place_of(const io::LoadedSite& loaded) {
  const Box box = box_of(loaded.site.areas);
  const std::string size = join(fixed(box.size().x, 0), " by ", fixed(box.size().y, 0), " m");
  if (!loaded.georeference.plane) return size + ", in plain metres and nowhere on Earth";
  const auto [lon, lat] = loaded.georeference.plane->to_lon_lat(box.centre());
  return join(size, " round ", fixed(std::abs(lat), 5), lat < 0 ? " S, " : " N, ",
              fixed(std::abs(lon), 5), lon < 0 ? " W" : " E");
}

}  // namespace

io::LoadedSite assemble_site(std::vector<Source> sources, const io::ReadOptions& options) {
  io::LoadedSite loaded{.georeference = move_all_to_plane(sources, options)};
  loaded.site.name_position = loaded.georeference.position_namer();
  assign_roles(sources, options.corridor_m);
  loaded.has_corridor = std::ranges::any_of(sources, &Source::has_corridor);
  const Box site = box_of_site(sources);
  const Box flown = box_flown(site, sources, loaded, options);
  for (Source& source : sources) {
    if (source.given_as != Purpose::area) ensure_area(loaded);
    naming(source.file, [&] { add_to_site(source, site, flown, options, loaded); });
  }
  ensure_area(loaded);
  loaded.place = place_of(loaded);
  return loaded;
}

}  // namespace detail

io::LoadedSite io::read_site(const SiteFiles& files, const ReadOptions& options) {
  using namespace detail;
  if (files.areas.empty()) throw InputError("no site file is given; name one");
  if (options.obstacle_radius_m)
    require_positive(*options.obstacle_radius_m, "the obstacle radius (--obstacle-radius)");
  if (options.corridor_m)
    require_positive(*options.corridor_m, "the width of the corridor (--corridor)");
  std::vector<Source> sources;
  const auto add_files = [&](const std::vector<std::filesystem::path>& list, Purpose given_as) {
    for (const std::filesystem::path& file : list) {
      for (auto& [name, drawing] :
           naming(file, [&] { return documents_named(file, Reading::site, options); })) {
        sources.push_back({file.parent_path() / name, name, given_as, std::move(drawing)});
      }
    }
  };
  add_files(files.areas, Purpose::area);
  add_files(files.no_fly, Purpose::no_fly);
  add_files(files.fence, Purpose::fence);
  return assemble_site(std::move(sources), options);
}

}  // namespace boustro
