#include "cli/job.hpp"

#include <algorithm>
#include <array>

#include "boustro/support/error.hpp"
#include "boustro/sweep/sensor.hpp"
#include "cli/gdal_loader.hpp"
#include "io/read/naming.hpp"
#include "io/read/text_input.hpp"
#include "io/read/units.hpp"
#include "io/table/coordinates.hpp"
#include "support/text.hpp"

namespace boustro::cli {
namespace {

using detail::join;

std::vector<double> numbers_in(const std::string& text, std::string_view option, std::size_t count,
                               std::string_view form, std::string_view separators = ", ") {
  const std::vector<std::string_view> words = detail::words_of(text, separators);
  std::vector<double> numbers;
  for (const std::string_view word : words) {
    if (const std::optional<double> value = detail::to_number(word)) numbers.push_back(*value);
  }
  if (numbers.size() != count || words.size() != count)
    throw InputError(join(option, " is ", detail::excerpt(text), "; give ", form));
  return numbers;
}

/// Two numbers in the site's own system, or a place with compass letters or in MGRS.
io::Position position_in(const std::string& text, const char* option) {
  if (const std::optional<Point> place = detail::to_place(text, detail::AxisOrder::unknown))
    return io::LonLat{place->x, place->y};
  const std::vector<double> xy =
      numbers_in(text, option, 2, "X,Y, or for a place on Earth LON,LAT, 47.3769N,8.5417E or MGRS");
  return Point{xy[0], xy[1]};
}

io::LonLat origin_in(const std::string& text) {
  const io::Position position = position_in(text, "--origin");
  const Point* pair = std::get_if<Point>(&position);
  return detail::naming("--origin", [&] {
    return io::LocalPlane{pair != nullptr ? io::LonLat{pair->x, pair->y}
                                          : std::get<io::LonLat>(position)}
        .origin();
  });
}

/// Sets the sweep distance and the photo spacing. Returns the altitude, which a camera may set.
std::optional<double> apply_sensor(const Arguments& given, Job& job) {
  const std::array sensors{given.sweep_distance_m.has_value(), given.footprint_m.has_value(),
                           given.fov_deg.has_value(), given.camera.has_value()};
  const auto ways = std::ranges::count(sensors, true);
  if (ways != 1)
    throw InputError(join("give ", ways == 0 ? "" : "only ",
                          "one of --sweep-distance, --footprint, --fov and --camera, to set how "
                          "far apart the lanes are"));
  if ((given.fov_deg || given.camera) && !given.altitude_m && !given.gsd_cm) {
    throw InputError(given.camera ? "--camera needs a height; give --altitude M or --gsd CM"
                                  : "--fov needs a height; give --altitude M");
  }
  const double overlap = given.overlap.value_or(0);
  if (!given.camera) {
    const auto width_m = [&] {
      return given.fov_deg ? footprint_m(*given.fov_deg, *given.altitude_m) : *given.footprint_m;
    };
    job.options.sweep_distance =
        given.sweep_distance_m ? *given.sweep_distance_m : sweep_distance_m(width_m(), overlap);
    return given.altitude_m;
  }
  const std::vector<double> values =
      numbers_in(*given.camera, "--camera", 4,
                 "sensor width and focal length in mm, then image width and height in pixels, like "
                 "13.2,8.8,5472,3648",
                 ", x");
  const Camera camera{values[0], values[1], values[2], values[3]};
  const double altitude_m = given.gsd_cm ? camera.altitude_for_m(*given.gsd_cm) : *given.altitude_m;
  job.options.sweep_distance = camera.sweep_distance_m(altitude_m, overlap);
  const double spacing_m =
      camera.photo_spacing_m(altitude_m, given.front_overlap.value_or(overlap));
  job.write.mission.photo_spacing_m = spacing_m;
  detail::require_positive(given.photo_interval_s, "the photo interval (--photo-interval)");
  job.loaded.contents.push_back(
      join("camera: ", detail::fixed(camera.ground_sample_cm(altitude_m), 2), " cm a pixel from ",
           altitude_m, " m, lanes ", job.options.sweep_distance, " m apart, a photo every ",
           spacing_m, " m"));
  if (job.options.speed * given.photo_interval_s > spacing_m) {
    job.loaded.warnings.push_back(join(
        "the speed outruns the camera, which takes a photo every ", given.photo_interval_s,
        " s at most (--photo-interval); lower --speed to ", spacing_m / given.photo_interval_s));
  }
  return altitude_m;
}

std::vector<Path> flown_paths(const Arguments& given, Job& job) {
  std::vector<Path> all;
  for (const std::filesystem::path& file : given.flown) {
    std::vector<Path> paths = Plan{job.read_flights(file)}.paths();
    if (given.flown_until && &file == &given.flown.back()) {
      const std::vector<double> place =
          numbers_in(*given.flown_until, "--flown-until", 2, "SORTIE:WAYPOINT, like 1:40", ":");
      const auto count = [](double value) {
        return static_cast<std::size_t>(std::clamp(value, 0.0, 1e9));
      };
      paths = io::flown_until(std::move(paths), count(place[0]), count(place[1]));
    }
    all.insert(all.end(), paths.begin(), paths.end());
  }
  return all;
}

Altitude terrain_of(const Arguments& given, Job& job) {
  io::TerrainOptions options{.areas = job.loaded.site.areas};
  if (given.terrain_unit &&
      !(options.unit_m = size_of_unit(*given.terrain_unit, detail::Dimension::length)))
    throw InputError(
        join("--terrain-unit is ", detail::excerpt(*given.terrain_unit), "; give m, ft or usft"));
  io::LoadedTerrain terrain =
      job.read.extension.read_terrain(*given.terrain, job.loaded.georeference, options);
  job.loaded.contents.push_back(terrain.contents);
  std::ranges::move(terrain.warnings, std::back_inserter(job.loaded.warnings));
  return terrain.altitude;
}

std::optional<Altitude> altitude_of(const Arguments& given, std::optional<double> height_m,
                                    Job& job) {
  if (!height_m && (given.terrain || given.climb_rate_m_s))
    throw InputError(
        "--terrain and --climb-rate need a height above the ground; give --altitude M");
  if (!height_m) return std::nullopt;
  Altitude altitude = given.terrain ? terrain_of(given, job) : Altitude{};
  altitude.height_m = *height_m;
  altitude.tolerance_m = given.terrain_tolerance_m;
  altitude.climb_rate_m_s = given.climb_rate_m_s;
  return altitude;
}

}  // namespace

Job::Job(const Arguments& given) : read(given.read), options(given.options) {
  read.extension = gdal_on_demand();
  if (given.origin) read.origin = origin_in(*given.origin);
  request.goal_anywhere = given.goal == "any";
  if (given.start) read.pads.push_back(position_in(*given.start, "--start"));
  if (given.goal && !request.goal_anywhere) read.pads.push_back(position_in(*given.goal, "--goal"));
  if (options.one_direction && given.decomposition == "lanes") {
    throw InputError(
        "--one-direction is the paper's baseline and needs its cells; add --decomposition bcd, or "
        "fix the lanes with --angle");
  }
  loaded = io::read_site(given.files, read);
  loaded.contents.insert(loaded.contents.begin(), "site: " + loaded.place);
  loaded.warnings.insert(loaded.warnings.begin(), given.warnings.begin(), given.warnings.end());
  write = {given.mission, given.files.areas[0].stem().string()};
  for (const auto* files :
       {&given.files.areas, &given.files.no_fly, &given.files.fence, &given.flown, &given.paths}) {
    write.inputs.insert(write.inputs.end(), files->begin(), files->end());
  }
  if (given.terrain) write.inputs.push_back(*given.terrain);

  request.altitude = altitude_of(given, apply_sensor(given, *this), *this);
  request.home = loaded.home;
  if (given.start) request.start = loaded.georeference.locate(read.pads.front());
  if (given.goal && !request.goal_anywhere)
    request.goal = loaded.georeference.locate(read.pads.back());
  request.flown = flown_paths(given, *this);
  request.min_gap_m2 = given.min_gap_m2;
  request.limits = given.limits;
}

std::vector<Sortie> Job::read_flights(const std::filesystem::path& file) {
  io::Flights flights = io::read_flights(file, loaded.georeference, read);
  loaded.contents.push_back(flights.contents);
  std::ranges::move(flights.warnings, std::back_inserter(loaded.warnings));
  return std::move(flights.sorties);
}

}  // namespace boustro::cli
