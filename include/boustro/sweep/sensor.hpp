#pragma once

namespace boustro {

/// The width on the ground that a sensor looking straight down sees. Throws InputError.
double footprint_m(double field_of_view_deg, double altitude_m);

/// The sweep distance at which neighbouring footprints share `overlap`, from 0 to below 1.
/// Throws InputError.
double sweep_distance_m(double footprint_m, double overlap);

/// A camera that looks straight down, with square pixels and the image's width across the track.
/// Its functions throw InputError for values that are not positive.
struct Camera {
  double sensor_width_mm = 0;
  /// The true one, not the 35 mm equivalent.
  double focal_length_mm = 0;
  double image_width_px = 0;
  double image_height_px = 0;

  [[nodiscard]] double ground_sample_cm(double altitude_m) const;
  [[nodiscard]] double altitude_for_m(double ground_sample_cm) const;
  [[nodiscard]] double sweep_distance_m(double altitude_m, double side_overlap) const;
  [[nodiscard]] double photo_spacing_m(double altitude_m, double front_overlap) const;
};

}  // namespace boustro
