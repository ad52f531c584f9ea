#include "job/sensor.hpp"

#include <array>

#include "boustro/sweep/sensor.hpp"
#include "job/option_kinds.hpp"

namespace boustro::detail {

SensorSetup set_up_sensor(const job::Settings& given, io::LoadedSite& loaded) {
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
    return {given.sweep_distance_m ? *given.sweep_distance_m : sweep_distance_m(width_m(), overlap),
            given.altitude_m};
  }
  const std::vector<double> values =
      numbers_in(*given.camera, "--camera", 4,
                 "sensor width and focal length in mm, then image width and height in pixels, like "
                 "13.2,8.8,5472,3648",
                 ", x");
  const Camera camera{values[0], values[1], values[2], values[3]};
  const double altitude_m = given.gsd_cm ? camera.altitude_for_m(*given.gsd_cm) : *given.altitude_m;
  const double lanes_m = camera.sweep_distance_m(altitude_m, overlap);
  const double spacing_m =
      camera.photo_spacing_m(altitude_m, given.front_overlap.value_or(overlap));
  require_positive(given.photo_interval_s, "the photo interval (--photo-interval)");
  loaded.contents.push_back(join("camera: ", fixed(camera.ground_sample_cm(altitude_m), 2),
                                 " cm a pixel from ", altitude_m, " m, lanes ", lanes_m,
                                 " m apart, a photo every ", spacing_m, " m"));
  if (given.options.speed * given.photo_interval_s > spacing_m) {
    loaded.warnings.push_back(join(
        "the speed outruns the camera, which takes a photo every ", given.photo_interval_s,
        " s at most (--photo-interval); lower --speed to ", spacing_m / given.photo_interval_s));
  }
  return {lanes_m, altitude_m, spacing_m};
}

}  // namespace boustro::detail
