#pragma once

#include <malloc.h>

#include <fstream>
#include <string>

namespace boustro::bench {

/// The most memory that the process has held since the last call, as Linux counts it.
inline double take_peak_mb() {
  std::ifstream status{"/proc/self/status"};
  std::string word;
  while (status && word != "VmHWM:") status >> word;
  double peak_kb = 0;
  status >> peak_kb;
  malloc_trim(0);
  std::ofstream{"/proc/self/clear_refs"} << 5;
  return peak_kb / 1024;
}

}  // namespace boustro::bench
