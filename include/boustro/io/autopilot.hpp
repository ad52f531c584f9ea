#pragma once

namespace boustro::io {

enum class Autopilot { px4, ardupilot };

/// ArduCopter 4.2 loses a speed that is set before the first waypoint, and cuts the distance
/// between photos to whole metres. From 4.5 on it is taken to do neither.
enum class Firmware { early, recent, unknown };

}  // namespace boustro::io
