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

/// What a sortie or a whole plan uses, as far as that is known: "61.2 Wh, 9.8 l, 214 photos".
template <class Flight>
requires std::same_as<Flight, Sortie> || std::same_as<Flight, Summary> std::string supplies_of(
    const Flight& flight) {
  std::string text;
  if (flight.energy_wh) text += join(", ", fixed(*flight.energy_wh, 1), " Wh");
  if (flight.litres) text += join(", ", fixed(*flight.litres, 1), " l");
  if (flight.photos) text += join(", ", counted(*flight.photos, "photo"));
  return text.erase(0, 2);
}

/// "12 min 5 s, 40 waypoints, 61.2 Wh", with `in_the_air` after the time.
std::string figures_of(const Sortie& sortie, std::string_view in_the_air = "");

/// The greatest of the sorties' own. Nothing if they have none.
std::optional<double> return_height_m(const Plan& plan);
/// "straight at 17 m above the take-off point, it clears ...". Empty if they have none.
std::string returns_of(const Plan& plan);

/// "passes 1.2 m above something", for a violation that has a headroom.
std::string low_pass_of(const Violation& violation);

/// As a person would round it: "1250", "15.5", "0.04".
std::string rounded_area(double area_m2);

/// "0 of 159 m² uncovered; 6641 of the 6800 m² drawn are not in the target".
std::string coverage_of(const Summary& summary, std::string_view unit);

}  // namespace boustro::detail
