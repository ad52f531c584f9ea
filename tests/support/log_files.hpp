#pragma once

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
};

std::string dataflash_of(const std::vector<LoggedFix>& fixes);
std::string tlog_of(const std::vector<LoggedFix>& fixes);
std::string ulog_of(const std::vector<LoggedFix>& fixes);

}  // namespace boustro::test
