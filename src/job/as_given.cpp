#include "job/as_given.hpp"

#include "boustro/job/options.hpp"
#include "boustro/support/detail/text.hpp"
#include "job/sensor.hpp"

namespace boustro::detail {

std::string in_given_terms(std::string_view message, const job::Settings& given) {
  const auto advises = [&](std::string_view advice) {
    return message.find(advice) != std::string::npos;
  };
  std::string text = job::reworded(message, [&](std::string_view name) -> std::string {
    if (name == "--altitude" && given.gsd_cm && !advises("--gsd")) return "--gsd";
    if (name != "--sweep-distance" || given.sweep_distance_m || !advises("raise --sweep-distance"))
      return std::string{name};
    if (given.footprint_m) return "--footprint";
    if (given.swath) return "the width of --swath";
    return given.gsd_cm ? "--gsd" : "--altitude";
  });
  if (advises("raise --sweep-distance")) text += join(" (given: ", sensor_as_given(given), ")");
  if (advises("; lower --wall-distance"))
    text += join(" (given: --wall-distance ", given.options.wall_distance, ")");
  return text;
}

}  // namespace boustro::detail
