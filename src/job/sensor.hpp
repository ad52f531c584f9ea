#pragma once

#include "boustro/sweep/sensor.hpp"
#include "job/aircraft.hpp"

namespace boustro::detail {

/// What follows from the sensor's options.
struct SensorSetup {
  double sweep_distance_m = 0;
  /// All that it sees across the track.
  double footprint_m = 0;
  /// A camera may set it.
  std::optional<double> altitude_m{};
  std::optional<double> photo_spacing_m{};
  std::optional<SteadyFootprint> footprint{};

  /// The width that a flown track has covered. The overlap was there for its straying, unless it is
  /// so large that all ground is meant to be seen twice, as for a 3-D model.
  [[nodiscard]] double credited_m() const {
    constexpr double kStereoOverlap = 0.59;
    return sweep_distance_m < (1 - kStereoOverlap) * footprint_m ? footprint_m / 2 : footprint_m;
  }
};

/// Adds what it makes of a camera to `loaded`. Throws InputError.
SensorSetup set_up_sensor(const job::Settings& given, const AircraftChoice& aircraft,
                          io::LoadedSite& loaded);

/// The options that set the distance between lanes: "--footprint 3, --overlap 0.1".
std::string sensor_as_given(const job::Settings& given);

/// Fills in the photos of each sortie and their sum: one where the camera is switched on, and then
/// one each `spacing_m`.
void count_photos(Plan& plan, const PlannerOptions& options, double spacing_m);

/// These throw InputError too.
io::CameraData camera_in(const std::string& text);
Heading heading_in(const std::string& text);
std::optional<io::PayloadSwitch> payload_of(const job::Settings& given);

}  // namespace boustro::detail
