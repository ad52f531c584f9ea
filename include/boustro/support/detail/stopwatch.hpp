#pragma once

#include <chrono>

namespace boustro::detail {

/// Times stages for the summary. No decision of the planner may depend on it.
class Stopwatch {
 public:
  /// Seconds since construction or the last call.
  double lap_s() {
    const auto before = last_;
    last_ = std::chrono::steady_clock::now();
    return std::chrono::duration<double>(last_ - before).count();
  }

 private:
  std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
};

}  // namespace boustro::detail
