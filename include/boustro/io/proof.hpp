#pragma once

#include <filesystem>
#include <optional>
#include <vector>

namespace boustro::io {

/// One flight, as its file tells it.
struct FlightRecord {
  /// Nine tenths of the way lie between the lowest and the highest.
  struct Heights {
    double low_m = 0;
    double median_m = 0;
    double high_m = 0;
  };

  /// From 1970.
  std::optional<double> start_s{};
  std::optional<double> duration_s{};
  double length_m = 0;
  /// Nothing if the file does not tell.
  std::optional<double> payload_on_m{};
  /// Of the length: heard, with the payload on, and at the right height.
  double counted_m = 0;
  /// Above the terrain, or else above the take-off point, while the payload was on.
  std::optional<Heights> heights{};
};

/// A file that a verdict rests on.
struct Evidence {
  std::filesystem::path file{};
  /// False for a plan or a mission, which shows only what was meant.
  bool is_log = true;
  std::vector<FlightRecord> flights{};
};

/// What the report of `verify` needs, beyond the verdict, to be filed.
struct Proof {
  std::vector<Evidence> evidence{};
  /// All that the sensor sees across the track, and how far apart the lanes were to be.
  double footprint_m = 0;
  double spacing_m = 0;
  /// As a camera's does.
  bool grows_with_height = false;
};

}  // namespace boustro::io
