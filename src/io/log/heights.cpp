#include "io/log/heights.hpp"

#include <algorithm>
#include <cmath>

#include "io/log/quantile.hpp"

namespace boustro::detail {
namespace {

/// The height of the ground, if the log begins with a take-off: a climb on the spot.
std::optional<double> ground_at_start_m(const Recording& recording) {
  constexpr double kLeastClimbM = 1.5;
  constexpr double kOnTheSpotM = 3;
  std::optional<double> first_m;
  for (std::size_t i = 0; i < recording.points.size(); ++i) {
    if (distance(recording.points[i], recording.points[0]) > kOnTheSpotM) break;
    if (std::isnan(recording.heights_m[i])) continue;
    if (!first_m) first_m = recording.heights_m[i];
    if (recording.heights_m[i] - *first_m > kLeastClimbM) return first_m;
  }
  return std::nullopt;
}

}  // namespace

std::string settle_heights(Recording& recording) {
  constexpr double kHighestSurveyM = 150;
  constexpr double kOnTheGroundM = 2;
  std::vector<float>& heights_m = recording.heights_m;
  std::vector<double> known_m;
  std::ranges::copy_if(heights_m, std::back_inserter(known_m),
                       [](float z) { return !std::isnan(z); });
  // Loggers that have no height write 0.
  const bool has_heights = std::ranges::any_of(known_m, [](double z) { return z != 0; });
  if (has_heights && recording.datum == Recording::Datum::take_off) return "";
  if (const std::optional<double> ground_m = ground_at_start_m(recording)) {
    if (std::abs(*ground_m) < kOnTheGroundM && recording.datum != Recording::Datum::sea) return "";
    for (float& height_m : heights_m) height_m -= static_cast<float>(*ground_m);
    return "";
  }
  if (has_heights && recording.datum == Recording::Datum::unknown &&
      quantile(std::move(known_m), 0.5) <= kHighestSurveyM)
    return "if its heights are above sea level, add MSL to their header, or leave out --altitude";
  std::ranges::fill(heights_m, NAN);
  return "";
}

}  // namespace boustro::detail
