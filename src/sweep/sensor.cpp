#include "boustro/sweep/sensor.hpp"

#include "boustro/geometry/detail/vector.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"

namespace boustro {

using detail::require_positive;

namespace {

double unshared(double overlap, Setting setting) {
  if (!(overlap >= 0 && overlap < 1)) {
    throw InputError(detail::say("the overlap (", setting, ") is ", overlap,
                                 "; give a share from 0 to below 1, such as 0.7 for 70 %"));
  }
  return 1 - overlap;
}

}  // namespace

double footprint_m(double field_of_view_deg, double altitude_m) {
  require_positive(altitude_m, {"the altitude", Setting::altitude});
  if (!(field_of_view_deg > 0 && field_of_view_deg < 180)) {
    throw InputError(detail::say("the field of view (", Setting::fov, ") is ", field_of_view_deg,
                                 "; give degrees between 0 and 180"));
  }
  return 2 * altitude_m * std::tan(field_of_view_deg * detail::kRadiansPerDegree / 2);
}

double sweep_distance_m(double footprint_m, double overlap) {
  require_positive(footprint_m, {"the footprint", Setting::footprint});
  return footprint_m * unshared(overlap, Setting::overlap);
}

double Camera::ground_sample_cm(double altitude_m) const {
  require_positive(altitude_m, {"the altitude", Setting::altitude});
  require_positive(sensor_width_mm, {"the sensor width", Setting::camera});
  require_positive(focal_length_mm, {"the focal length", Setting::camera});
  require_positive(image_width_px, {"the image width", Setting::camera});
  require_positive(image_height_px, {"the image height", Setting::camera});
  return 100 * altitude_m * sensor_width_mm / (image_width_px * focal_length_mm);
}

double Camera::altitude_for_m(double ground_sample_cm) const {
  require_positive(ground_sample_cm, {"the ground sample distance", Setting::gsd});
  return ground_sample_cm / this->ground_sample_cm(1);
}

double Camera::sweep_distance_m(double altitude_m, double side_overlap) const {
  return image_width_px * ground_sample_cm(altitude_m) / 100 *
         unshared(side_overlap, Setting::overlap);
}

double Camera::photo_spacing_m(double altitude_m, double front_overlap) const {
  return image_height_px * ground_sample_cm(altitude_m) / 100 *
         unshared(front_overlap, Setting::front_overlap);
}

}  // namespace boustro
