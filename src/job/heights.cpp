#include "job/heights.hpp"

#include "boustro/height/detail/skyline.hpp"
#include "boustro/height/overflight.hpp"
#include "boustro/planner/reach.hpp"
#include "boustro/support/detail/text.hpp"
#include "io/read/text_input.hpp"
#include "io/read/units.hpp"

namespace boustro::detail {
namespace {

void check_height_options(const job::Settings& given, const PlanRequest& request) {
  const bool has_raster = !given.surface.empty() || !given.canopy.empty();
  if (given.surface_unit && !has_raster)
    throw InputError("--surface-unit requires --surface or --canopy; give that too");
  if (!given.headroom_m && (has_raster || given.transit_altitude_m))
    throw InputError(
        "--surface, --canopy and --transit-altitude require --headroom; give that too");
  if (given.headroom_m && !request.altitude)
    throw InputError("--headroom needs the height of the flight; give --altitude M");
  if (!given.mission.terrain_frame) return;
  if (given.transit_altitude_m)
    throw InputError(
        "--transit-altitude cannot be flown by rangefinder, which sees what it crosses; give "
        "--terrain RASTER instead of --terrain-frame");
  if (!given.surface.empty() && !given.terrain)
    throw InputError(
        "--surface alone does not tell how high a flight is that follows the ground; give "
        "--terrain RASTER too");
}

/// On the ground. After an earlier flight the start is where the aircraft hovers.
Path take_off_points(const PlanRequest& request) {
  Path pads = request.pads;
  if (request.goal) pads.push_back(*request.goal);
  const std::optional<Point> start =
      request.start || !request.pads.empty() ? request.start : request.home;
  if (start && (request.flown.empty() || pads.empty())) pads.push_back(*start);
  return pads;
}

Surface surface_of(const job::Settings& given, const Ring& extent,
                   const io::Georeference& georeference) {
  if (!given.read.extension.read_surface)
    throw InputError(
        "--surface and --canopy need the GDAL component; set the extension of the read options");
  io::SurfaceOptions how{given.surface.empty() ? given.canopy : given.surface, extent,
                         given.surface.empty()};
  if (given.surface_unit && !(how.unit_m = size_of_unit(*given.surface_unit, Dimension::length)))
    throw InputError(
        join("--surface-unit is ", excerpt(*given.surface_unit), "; give m, ft or usft"));
  Surface surface = given.read.extension.read_surface(how, georeference);
  const double shift_m = given.surface_shift_m.value_or(0);
  if (!(std::abs(shift_m) < 1e4))
    throw InputError(join("--surface-shift is ", shift_m, "; give metres"));
  for (float& top_m : surface.tops.heights_m()) top_m += static_cast<float>(shift_m);
  return surface;
}

std::string surface_contents(const job::Settings& given, const Skyline& skyline) {
  double found_m2 = 0;
  std::optional<double> highest_m;
  for (const auto& [shape, height_m] : skyline.obstacles) {
    found_m2 += area_m2(shape);
    highest_m = std::max(highest_m, height_m);
  }
  return join((given.surface.empty() ? given.canopy : given.surface)[0].filename().string(), ": ",
              counted(skyline.obstacles.size(), "obstacle"), " of ", fixed(found_m2, 0),
              " m2 in all", highest_m ? join(", up to ", *highest_m, " m high") : "",
              ", found in cells of ", skyline.tops->cell_m(), " m");
}

}  // namespace

void apply_heights(const job::Settings& given, PlannerOptions options, PlanRequest request,
                   const io::Flights& paths, io::LoadedSite& loaded) {
  check_height_options(given, request);
  // A verdict must find the obstacles that the plan was made round.
  options.allowance_m = std::max(options.allowance_m, paths.allowance_m);
  if (!paths.sorties.empty() && take_off_points(request).empty())
    request.home = paths.sorties[0].home();
  if (given.headroom_m) {
    Overflight terms{*given.headroom_m, options.clearance_m(), options.sweep_distance,
                     given.transit_altitude_m};
    terms.pads = take_off_points(request);
    if (!given.surface.empty() || !given.canopy.empty()) {
      terms.surface = surface_of(given, surface_extent(loaded.site, terms.pads, terms.clearance_m),
                                 loaded.georeference);
    }
    loaded.site = flown_at(loaded.site, *request.altitude, std::move(terms));
    if (loaded.site.skyline->tops)
      loaded.contents.push_back(surface_contents(given, *loaded.site.skyline));
  }
  loaded.site = within_reach(loaded.site, options, request);
}

std::vector<std::string> height_assumptions(const job::Settings& given, const PlainSite& site) {
  std::vector<std::string> lines;
  if (site.skyline && site.skyline->level_m) {
    lines.push_back(join(
        "a level flight, as no --terrain is given: the altitude counts from bare ground at the "
        "take-off point, where the surface has ",
        fixed(*site.skyline->level_m, 1), " m, and ground that rises too high is an obstacle"));
  } else if (!given.terrain && !given.mission.terrain_frame) {
    lines.emplace_back("flat ground, as no --terrain is given");
  }
  if (!given.headroom_m &&
      std::ranges::any_of(site.heights_m, [](auto height_m) { return height_m.has_value(); }))
    lines.emplace_back(
        "that no zone is flown over, whatever its height, as no --headroom is given");
  return lines;
}

}  // namespace boustro::detail
