#pragma once

#include <optional>
#include <string_view>

namespace boustro::detail {

enum class Dimension {
  length,
  area,
  time,
  speed,
  acceleration,
  angle,
  share,
  energy,
  volume,
  dose
};

inline constexpr double kFootM = 0.3048;
inline constexpr double kSurveyFootM = 1200.0 / 3937;

/// The unit in metres, seconds, degrees, Wh, litres or l/ha. Nothing if it is no unit of that
/// dimension.
std::optional<double> size_of_unit(std::string_view unit, Dimension dimension);

/// A number that a unit may follow, like "100 ft", in metres, seconds and degrees. A bare number is
/// in units of `usual_size`.
std::optional<double> to_quantity(std::string_view text, Dimension dimension,
                                  double usual_size = 1);

/// For messages: "2.5, 250cm or 8ft".
std::string_view examples_of(Dimension dimension);

}  // namespace boustro::detail
