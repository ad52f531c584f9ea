#pragma once

#include <cstdint>
#include <string>
#include <vector>

/// Small logs in the autopilots' formats, written from their specifications.
namespace boustro::test {

struct LoggedFix {
  double time_s;
  double lon;
  double lat;
  bool is_armed = true;
  bool has_fix = true;
  /// Above home, which lies 400 m above the sea.
  float height_m = 3;
  /// From a battery of 20 V. Autopilots log -1 if they have no sensor.
  float amps = -1;
  /// The mission's current one, which only a .tlog has.
  std::uint16_t item = 0;
};

std::string dataflash_of(const std::vector<LoggedFix>& fixes);
std::string tlog_of(const std::vector<LoggedFix>& fixes);
/// What a .tlog holds of a mission that is read out: each item's command, and its second parameter.
std::string tlog_of_mission(const std::vector<std::pair<std::uint16_t, float>>& items);
std::string ulog_of(const std::vector<LoggedFix>& fixes);
/// With the receiver nested in vehicle_gnss, as PX4 has it from September 2026.
std::string ulog_with_gnss_of(const std::vector<LoggedFix>& fixes);

}  // namespace boustro::test
