#pragma once

#include <string>

#include "boustro/io/write.hpp"

namespace boustro::detail {

/// What the program, the pictures, the report and the map all say of a flight.
struct Verdict {
  enum class Level {
    good,   ///< Nothing needs a look.
    doubt,  ///< It passed, with warnings.
    bad,
  };

  Level level;
  std::string text;

  [[nodiscard]] const char* level_name() const {
    if (level == Level::good) return "good";
    return level == Level::doubt ? "doubt" : "bad";
  }
};

Verdict verdict_of(const Plan& plan, const io::WriteOptions& options);

/// As a person would round it: "1250", "15.5", "0.04".
std::string rounded_area(double area_m2);

/// "0 of 159 m² uncovered; 6641 of the 6800 m² drawn are not in the target".
std::string coverage_of(const Summary& summary, std::string_view unit);

}  // namespace boustro::detail
