#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "boustro/height/surface.hpp"
#include "boustro/io/detail/drawing.hpp"
#include "boustro/io/georeference.hpp"
#include "boustro/mission/flight.hpp"
#include "boustro/route/plan.hpp"
#include "boustro/site/plain_site.hpp"

namespace boustro::io {

struct TerrainOptions {
  struct Tile {
    std::filesystem::path file{};
    std::optional<double> unit_m{};
  };

  /// The unit of the heights in metres, in place of what the raster states.
  std::optional<double> unit_m{};
  /// The ground to describe, in the planning plane.
  std::vector<Polygon> areas{};
  /// Further rasters of the same ground. Where several have a height, the first counts.
  std::vector<Tile> tiles{};
};

struct LoadedTerrain {
  /// With the terrain and its sample step. The height is left 0.
  Altitude altitude{};
  /// The range of its heights over the areas, and their unit.
  std::string contents{};
  std::vector<std::string> warnings{};
};

struct SurfaceOptions {
  /// Where several have a height, the highest counts.
  std::vector<std::filesystem::path> files{};
  /// From surface_extent().
  Ring extent{};
  bool is_above_ground = false;
  /// As in TerrainOptions.
  std::optional<double> unit_m{};
};

/// The formats and systems that need GDAL. boustro::gdal::extension() makes one.
struct Extension {
  std::function<detail::Drawing(const std::filesystem::path&)> read{};
  std::function<Projection(const std::string& crs)> projection{};
  /// A raster as terrain in a site's planning plane, with its sample step. The height is left 0.
  std::function<Altitude(const std::filesystem::path&, const Georeference&)> terrain{};
  /// The same, with what the raster was taken to hold.
  std::function<LoadedTerrain(const std::filesystem::path&, const Georeference&,
                              const TerrainOptions&)>
      read_terrain{};
  /// Rasters of any size as the top of everything, in a site's planning plane.
  std::function<Surface(const SurfaceOptions&, const Georeference&)> read_surface{};
};

/// What an autopilot makes of a mission's speeds.
struct SpeedRules {
  /// Until the mission sets one.
  double own_speed_m_s = 10;
  /// It keeps holds in whole seconds, and takes off straight up.
  bool is_arducopter = true;
  Firmware firmware = Firmware::early;
};

struct ReadOptions {
  /// "local" or "EPSG:N", for files that name no system.
  std::string crs{};
  /// Where the point 0,0 of a site in metres lies.
  std::optional<LonLat> origin{};
  /// For no-fly points and lines that have no radius of their own.
  std::optional<double> obstacle_radius_m{};
  Extension extension{};
  /// The start and the goal. Of a whole region's no-fly zones, only those within 5 km of the site
  /// and of these are kept.
  std::vector<Position> pads{};
  /// Without these, a MAVLink mission is read for the autopilot that its file names.
  std::optional<SpeedRules> speed_rules{};
  /// Makes an area of this width of each line in the site's files.
  std::optional<double> corridor_m{};
  /// GeoJSON or a JSON plan, to be read in place of the file of that name. It is in metres unless
  /// it or `crs` names a system.
  std::map<std::filesystem::path, std::string> in_memory{};
  /// Begins a mission at its home, as the aircraft does. That may add a waypoint to the file's own.
  bool begins_at_home = false;
  /// In the planning plane, for a mission that returns to a home which it does not state.
  std::optional<Point> home{};
  /// Whether a wing flies the paths. Without it, those that are surely a wing's are refused.
  bool is_wing = false;
};

struct SiteFiles {
  /// These may hold no-fly zones and a fence too, where they say which is which.
  std::vector<std::filesystem::path> areas{};
  std::vector<std::filesystem::path> no_fly{};
  std::vector<std::filesystem::path> fence{};
};

struct LoadedSite {
  /// In the planning plane.
  PlainSite site{};
  Georeference georeference{};
  /// A ground station's home position, in the planning plane.
  std::optional<Point> home{};
  /// What each file was taken to hold, a line each.
  std::vector<std::string> contents{};
  /// What was passed over, or read in one of two possible ways.
  std::vector<std::string> warnings{};
  /// Where on Earth the site is, and how large.
  std::string place{};
  /// Whether an area was made from a centre line.
  bool has_corridor = false;
};

struct Flights {
  enum class Kind {
    track,    ///< A log or a line.
    plan,     ///< Our JSON.
    mission,  ///< Its speeds are binding.
  };

  /// One for each path, and for each stretch of a log between long dropouts.
  std::vector<Sortie> sorties{};
  /// What the file was taken to hold.
  std::string contents{};
  /// Dropouts, and what else is in doubt.
  std::vector<std::string> warnings{};
  /// The largest that a MAVLink mission states, or 0.
  double acceptance_radius_m = 0;
  /// What we add to the wall distance for such a plan or mission, or 0.
  double allowance_m = 0;
  Kind kind = Kind::track;
  /// The one that the file is for.
  std::optional<Autopilot> autopilot{};
  /// The fastest that a plan or a mission sets.
  std::optional<double> speed_m_s{};
  /// Where the file says that it takes off or lands.
  std::vector<Point> pads{};
  /// Whether its heights are above the terrain, and not above the take-off point.
  bool follows_terrain = false;
  /// What is in doubt about its heights, for a caller that goes by them.
  std::string height_doubt{};

  /// Who flies a sortie, and when.
  struct Departure {
    /// From 1, among those of the file.
    std::size_t aircraft = 1;
    /// By a fleet's clock in its plan. In a log, of the first fix, from 1970.
    std::optional<double> time_s{};
    /// For a log that tells where its payload was on: for how far.
    std::optional<double> payload_on_m{};
  };
  /// One for each sortie.
  std::vector<Departure> departures{};
};

/// Reads a site from any of the formats in docs/formats.md. Throws InputError.
LoadedSite read_site(const SiteFiles& files, const ReadOptions& options = {});

/// Reads a plan, a mission, a log or a line into the planning plane of a site. Throws InputError.
Flights read_flights(const std::filesystem::path& file, const Georeference& georeference,
                     const ReadOptions& options = {});

/// The sorties of read_flights() alone.
std::vector<Sortie> read_paths(const std::filesystem::path& file, const Georeference& georeference,
                               const ReadOptions& options = {});

/// The paths as far as that waypoint of that sortie, both counted from 1. Throws InputError.
std::vector<Path> flown_until(std::vector<Path> paths, std::size_t sortie, std::size_t waypoint);

}  // namespace boustro::io
