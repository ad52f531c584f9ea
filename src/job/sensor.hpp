#pragma once

#include "boustro/job/settings.hpp"

namespace boustro::detail {

/// What follows from the sensor's options.
struct SensorSetup {
  double sweep_distance_m = 0;
  /// A camera may set it.
  std::optional<double> altitude_m{};
  std::optional<double> photo_spacing_m{};
  std::optional<SteadyFootprint> footprint{};
};

/// Adds what it makes of a camera to `loaded`. Throws InputError.
SensorSetup set_up_sensor(const job::Settings& given, io::LoadedSite& loaded);

/// These throw InputError too.
Heading heading_in(const std::string& text);
std::optional<io::PayloadSwitch> payload_of(const job::Settings& given);

}  // namespace boustro::detail
