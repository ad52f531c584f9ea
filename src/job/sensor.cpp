#include "job/sensor.hpp"

#include <array>

#include "boustro/support/limits.hpp"
#include "boustro/sweep/sensor.hpp"
#include "io/read/project.hpp"
#include "io/read/text_input.hpp"
#include "job/option_kinds.hpp"

namespace boustro::detail {
namespace {

/// Like "2,7", "6ft, 20ft", "6 ft 20 ft" or, with decimal commas, "2,5; 7".
std::array<double, 2> edges_in(const std::string& text) {
  std::vector<std::string> edges;
  for (const std::string_view word : words_of(text, text.find(';') < text.size() ? "; " : ", ")) {
    if (edges.empty() || std::ranges::any_of(word, is_digit)) edges.emplace_back();
    edges.back() += word;
  }
  if (edges.size() != 2) {
    throw InputError(join("--swath is ", excerpt(text),
                          "; give its two edges to the left of the nose, like 2,7 or 6ft,20ft"));
  }
  return {quantity_in(edges[0], "an edge of --swath", "M"),
          quantity_in(edges[1], "an edge of --swath", "M")};
}

SensorSetup side_looking(const job::Settings& given) {
  const std::array<double, 2> edges_m = edges_in(*given.swath);
  const double width_m = std::abs(edges_m[1] - edges_m[0]);
  if (width_m == 0)
    throw InputError("the swath (--swath) has no width; give two edges that differ, like 2,7");
  return {sweep_distance_m(width_m, given.overlap.value_or(0)), width_m, given.altitude_m,
          std::nullopt, SidewaysFootprint{edges_m[0], edges_m[1], given.run_in_m.value_or(0)}};
}

/// Lanes are laid, and coverage is judged, for the ground right below the aircraft.
void warn_of_tilt(const Camera& camera, double altitude_m, double tilt_deg,
                  std::vector<std::string>& warnings) {
  const double half_view = std::atan(camera.photo_spacing_m(altitude_m, 0) / 2 / altitude_m);
  const double unseen_m = altitude_m * std::tan(tilt_deg * kRadiansPerDegree - half_view);
  if (unseen_m <= 0) return;
  warnings.push_back(join("at this tilt a photo begins ", fixed(unseen_m, 0),
                          " m ahead of the aircraft, so a lane does not see its own beginning; "
                          "draw the area that much larger"));
}

SensorSetup looking_down(const job::Settings& given, const AircraftChoice& aircraft,
                         io::LoadedSite& loaded) {
  if ((given.fov_deg || given.camera) && !given.altitude_m && !given.gsd_cm) {
    throw InputError(given.camera ? "--camera needs a height; give --altitude M or --gsd CM"
                                  : "--fov needs a height; give --altitude M");
  }
  const double overlap = given.overlap.value_or(0);
  if (!given.camera) {
    if (given.sweep_distance_m)
      return {*given.sweep_distance_m, *given.sweep_distance_m, given.altitude_m};
    const double width_m =
        given.fov_deg ? footprint_m(*given.fov_deg, *given.altitude_m) : *given.footprint_m;
    return {sweep_distance_m(width_m, overlap), width_m, given.altitude_m};
  }
  const io::CameraData data = camera_in(*given.camera);
  const Camera& camera = data.optics;
  const bool has_own_interval = given.given.contains("--photo-interval") ||
                                given.photo_interval_s != job::Settings{}.photo_interval_s;
  const double interval_s =
      has_own_interval ? given.photo_interval_s : data.interval_s.value_or(given.photo_interval_s);
  const double altitude_m = given.gsd_cm ? camera.altitude_for_m(*given.gsd_cm) : *given.altitude_m;
  if (given.gsd_cm && (altitude_m < 0.1 || altitude_m > 1e4))
    throw InputError(join(
        "--gsd is ", *given.gsd_cm,
        " cm, which this camera gives at no height from 0.1 m to 10 km; check --gsd and --camera"));
  const double lanes_m = camera.sweep_distance_m(altitude_m, overlap);
  const double spacing_m = aircraft.photo_spacing_m(
      camera.photo_spacing_m(altitude_m, given.front_overlap.value_or(overlap)));
  require_positive(interval_s, "the photo interval (--photo-interval)");
  loaded.contents.push_back(join("camera: ", fixed(camera.ground_sample_cm(altitude_m), 2),
                                 " cm a pixel from ", altitude_m, " m, lanes ", lanes_m,
                                 " m apart, a photo every ", spacing_m, " m"));
  // Downwind a wing is faster over the ground.
  const double tailwind_m_s = given.options.wing ? given.options.wind.speed_m_s : 0;
  if ((given.options.speed + tailwind_m_s) * interval_s > spacing_m + kPromiseM) {
    loaded.warnings.push_back(
        join("the speed outruns the camera, which takes a photo every ", interval_s,
             " s at most (--photo-interval); lower --speed to ",
             std::floor(100 * (spacing_m + kPromiseM) / interval_s) / 100 - tailwind_m_s));
  }
  warn_of_tilt(camera, altitude_m, given.mission.camera_tilt_deg, loaded.warnings);
  return {lanes_m, camera.sweep_distance_m(altitude_m, 0), altitude_m, spacing_m};
}

}  // namespace

SensorSetup set_up_sensor(const job::Settings& given, const AircraftChoice& aircraft,
                          io::LoadedSite& loaded) {
  const std::array sensors{given.sweep_distance_m.has_value(), given.footprint_m.has_value(),
                           given.fov_deg.has_value(), given.camera.has_value(),
                           given.swath.has_value()};
  const auto ways = std::ranges::count(sensors, true);
  if (ways != 1) {
    throw InputError(join(ways == 0 ? "no option sets" : "several options set",
                          " how far apart the lanes are; give ", ways == 0 ? "" : "only ",
                          "one of --sweep-distance, --footprint, --fov, --camera and --swath"));
  }
  SensorSetup setup = given.swath ? side_looking(given) : looking_down(given, aircraft, loaded);
  if (!(setup.sweep_distance_m >= limits::kLeastSweepDistanceM &&
        setup.sweep_distance_m <= limits::kExtentM)) {
    throw InputError(join("with ", sensor_as_given(given), " the sweep distance is not between ",
                          limits::kLeastSweepDistanceM, " and ", limits::kExtentM,
                          " m; give a number that puts it there"));
  }
  if (!given.swath && (given.is_steady || given.run_in_m || given.dose_l_per_ha))
    setup.footprint = DownwardFootprint{setup.footprint_m, given.run_in_m.value_or(0)};
  return setup;
}

std::string sensor_as_given(const job::Settings& given) {
  std::string text;
  const auto add = [&](const char* name, const auto& value) {
    if (value) text += join(text.empty() ? "" : ", ", name, " ", *value);
  };
  add("--sweep-distance", given.sweep_distance_m);
  add("--footprint", given.footprint_m);
  add("--swath", given.swath);
  add("--fov", given.fov_deg);
  add("--camera", given.camera);
  if (given.fov_deg || given.camera) add("--altitude", given.altitude_m);
  add("--gsd", given.gsd_cm);
  add("--overlap", given.overlap);
  return text;
}

void count_photos(Plan& plan, const PlannerOptions& options, double spacing_m) {
  plan.summary.photos = 0;
  for (Sortie& sortie : plan.sorties) {
    std::vector<Waypoint> waypoints = sortie.waypoints;
    for (Waypoint& waypoint : waypoints)
      waypoint.senses = waypoint.senses && (!options.footprint || is_work(waypoint.leg));
    sortie.photos = 0;
    for (const Path& way : sensed_ways(waypoints))
      *sortie.photos += 1 + static_cast<std::size_t>((length_of(way) + kPromiseM) / spacing_m);
    *plan.summary.photos += *sortie.photos;
  }
}

io::CameraData camera_in(const std::string& text) {
  if (is_equipment_file(text) || text.find_first_of(" +-.0123456789") != 0)
    return io::find_camera(text);
  const std::vector<double> values =
      numbers_in(text, "--camera", 4,
                 "sensor width and focal length in mm, then image width and height in pixels, like "
                 "13.2,8.8,5472,3648",
                 ", x");
  return {.optics = {values[0], values[1], values[2], values[3]}};
}

Heading heading_in(const std::string& text) {
  if (text == "course") return {};
  try {
    return {quantity_in(text, "--heading", "DEG")};
  } catch (const InputError&) {
    throw InputError(
        join("--heading is ", excerpt(text), "; give course, or degrees clockwise from north"));
  }
}

std::optional<io::PayloadSwitch> payload_of(const job::Settings& given) {
  if (given.relay) return io::PayloadSwitch{io::PayloadSwitch::Kind::relay, *given.relay};
  if (!given.servo) return given.mission.payload;
  const std::vector<double> values = numbers_in(
      *given.servo, "--servo", 3, "the output, and its pulses for on and off, like 9,1900,1100");
  if (values[0] != std::floor(values[0]) || std::abs(values[0]) >= 1000)
    throw InputError(join("the output of --servo is ", values[0], "; give its number, like 9"));
  return io::PayloadSwitch{io::PayloadSwitch::Kind::servo, static_cast<int>(values[0]), values[1],
                           values[2]};
}

}  // namespace boustro::detail
