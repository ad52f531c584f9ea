#include "boustro/job/job.hpp"
#include "io/read/naming.hpp"
#include "io/read/text_input.hpp"
#include "io/read/units.hpp"
#include "io/table/coordinates.hpp"
#include "job/option_kinds.hpp"
#include "job/sensor.hpp"

namespace boustro::job {

using namespace detail;

namespace {

/// Two numbers in the site's own system, or a place with compass letters or in MGRS.
io::Position position_in(const std::string& text, const char* option) {
  if (const std::optional<Point> place = to_place(text, AxisOrder::unknown))
    return io::LonLat{place->x, place->y};
  const std::vector<double> xy =
      numbers_in(text, option, 2, "X,Y, or for a place on Earth LON,LAT, 47.3769N,8.5417E or MGRS");
  return Point{xy[0], xy[1]};
}

io::LonLat origin_in(const std::string& text) {
  const io::Position position = position_in(text, "--origin");
  const Point* pair = std::get_if<Point>(&position);
  return naming("--origin", [&] {
    return io::LocalPlane{pair != nullptr ? io::LonLat{pair->x, pair->y}
                                          : std::get<io::LonLat>(position)}
        .origin();
  });
}

io::WriteOptions write_options_of(const Settings& given) {
  io::WriteOptions write{given.mission, given.files.areas[0].stem().string()};
  for (const auto* files :
       {&given.files.areas, &given.files.no_fly, &given.files.fence, &given.flown, &given.paths}) {
    write.inputs.insert(write.inputs.end(), files->begin(), files->end());
  }
  if (given.terrain) write.inputs.push_back(*given.terrain);
  return write;
}

}  // namespace

Job::Job(Settings settings) : settings_(std::move(settings)), options_(settings_.options) {
  const Settings& given = settings_;
  check(given);
  io::ReadOptions& read = settings_.read;
  if (given.origin) read.origin = origin_in(*given.origin);
  request_.goal_anywhere = given.goal == "any";
  std::optional<io::Position> start;
  std::optional<io::Position> goal;
  if (given.start) read.pads.push_back(start.emplace(position_in(*given.start, "--start")));
  if (given.goal && !request_.goal_anywhere)
    read.pads.push_back(goal.emplace(position_in(*given.goal, "--goal")));

  loaded_ = io::read_site(given.files, read);
  loaded_.contents.insert(loaded_.contents.begin(), "site: " + loaded_.place);
  loaded_.warnings.insert(loaded_.warnings.begin(), given.warnings.begin(), given.warnings.end());
  write_ = write_options_of(given);
  const SensorSetup sensor = set_up_sensor(given, loaded_);
  options_.sweep_distance = sensor.sweep_distance_m;
  if (sensor.photo_spacing_m) write_.mission.photo_spacing_m = sensor.photo_spacing_m;

  request_.home = loaded_.home;
  if (start) request_.start = loaded_.georeference.locate(*start);
  if (goal) request_.goal = loaded_.georeference.locate(*goal);
  request_.min_gap_m2 = given.min_gap_m2;
  request_.limits = given.limits;
  if (given.command == Command::plan) request_.altitude = read_altitude(sensor.altitude_m);
  request_.flown = read_flown();
  if (given.command == Command::plan) {
    io::prepare_outputs(given.outputs, loaded_.georeference, write_, options_, request_);
    return;
  }
  for (const std::filesystem::path& file : given.outputs) {
    if (io::is_mission_file(file))
      throw InputError(file.string() +
                       ": verify writes no missions; use .svg, .html, .json, .geojson or .kml");
  }
  for (const std::filesystem::path& file : given.paths)
    std::ranges::move(read_flights(file), std::back_inserter(to_verify_));
}

std::vector<Sortie> Job::read_flights(const std::filesystem::path& file) {
  io::Flights flights = io::read_flights(file, loaded_.georeference, settings_.read);
  loaded_.contents.push_back(flights.contents);
  std::ranges::move(flights.warnings, std::back_inserter(loaded_.warnings));
  return std::move(flights.sorties);
}

std::vector<Path> Job::read_flown() {
  std::vector<Path> all;
  for (const std::filesystem::path& file : settings_.flown) {
    std::vector<Path> paths = Plan{read_flights(file)}.paths();
    if (settings_.flown_until && &file == &settings_.flown.back()) {
      const std::vector<double> place =
          numbers_in(*settings_.flown_until, "--flown-until", 2, "SORTIE:WAYPOINT, like 1:40", ":");
      const auto count = [](double value) {
        return static_cast<std::size_t>(std::clamp(value, 0.0, 1e9));
      };
      paths = io::flown_until(std::move(paths), count(place[0]), count(place[1]));
    }
    all.insert(all.end(), paths.begin(), paths.end());
  }
  return all;
}

std::optional<Altitude> Job::read_altitude(std::optional<double> height_m) {
  const Settings& given = settings_;
  if (!height_m && (given.terrain || given.climb_rate_m_s))
    throw InputError(
        "--terrain and --climb-rate need a height above the ground; give --altitude M");
  if (!height_m) return std::nullopt;
  Altitude altitude;
  if (given.terrain) {
    if (!given.read.extension.read_terrain)
      throw InputError("--terrain needs the GDAL component; set the extension of the read options");
    io::TerrainOptions how{.areas = loaded_.site.areas};
    if (given.terrain_unit && !(how.unit_m = size_of_unit(*given.terrain_unit, Dimension::length)))
      throw InputError(
          join("--terrain-unit is ", excerpt(*given.terrain_unit), "; give m, ft or usft"));
    io::LoadedTerrain terrain =
        given.read.extension.read_terrain(*given.terrain, loaded_.georeference, how);
    loaded_.contents.push_back(terrain.contents);
    std::ranges::move(terrain.warnings, std::back_inserter(loaded_.warnings));
    altitude = terrain.altitude;
  }
  altitude.height_m = *height_m;
  altitude.tolerance_m = given.terrain_tolerance_m;
  altitude.climb_rate_m_s = given.climb_rate_m_s;
  return altitude;
}

Result Job::run(const std::stop_token& stop, const std::function<void(double)>& on_progress) const {
  return settings_.command == Command::plan ? plan(stop, on_progress) : verify();
}

}  // namespace boustro::job
