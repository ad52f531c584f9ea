#include "job/own_fences.hpp"

#include "boustro/support/detail/text.hpp"

namespace boustro::detail {

FlightExtent extent_of(const Plan& plan) {
  FlightExtent extent;
  for (const Sortie& sortie : plan.sorties) {
    for (const Waypoint& waypoint : sortie.waypoints) {
      extent.farthest_m = std::max(extent.farthest_m, distance(sortie.home(), waypoint.position()) +
                                                          plan.summary.allowance_m);
      if (!waypoint.z) continue;
      extent.highest_m = std::max(extent.highest_m, waypoint.z);
      extent.lowest_m = std::min(extent.lowest_m.value_or(*waypoint.z), *waypoint.z);
    }
  }
  return extent;
}

double limit_for_m(double reach_m) {
  constexpr double kMarginM = 2;  // ArduCopter's FENCE_MARGIN.
  return std::ceil(reach_m + kMarginM);
}

std::vector<std::string> breached_fences(const AutopilotParameters& parameters,
                                         const FlightExtent& extent) {
  std::vector<std::string> breaches;
  const auto check = [&](const char* name, std::optional<double> limit_m,
                         std::optional<double> reach_m, const char* way) {
    if (!(limit_m > 0.0) || !(reach_m >= limit_m)) return;
    breaches.push_back(join(parameters.file_name(), ": ", name, " is ", *limit_m,
                            " m, and the flight goes ", fixed(*reach_m, 0), " m ", way,
                            " home; set ", name, " to ", limit_for_m(*reach_m),
                            " or more, or keep the flight within it"));
  };
  if (parameters.autopilot() == io::Autopilot::px4) {
    if (parameters["GF_ACTION"] == 0.0) return {};
    check("GF_MAX_HOR_DIST", parameters["GF_MAX_HOR_DIST"], extent.farthest_m, "from");
    check("GF_MAX_VER_DIST", parameters["GF_MAX_VER_DIST"], extent.highest_m, "above");
    return breaches;
  }
  if (!(parameters["FENCE_ENABLE"] > 0.0) && !(parameters["FENCE_AUTOENABLE"] > 0.0)) return {};
  const auto kinds =
      static_cast<unsigned>(std::clamp(parameters["FENCE_TYPE"].value_or(7), 0.0, 255.0));
  constexpr unsigned kCeiling = 1;
  constexpr unsigned kCircle = 2;
  constexpr unsigned kFloor = 8;
  if ((kinds & kCircle) != 0)
    check("FENCE_RADIUS", parameters["FENCE_RADIUS"].value_or(300), extent.farthest_m, "from");
  if ((kinds & kCeiling) != 0)
    check("FENCE_ALT_MAX", parameters["FENCE_ALT_MAX"].value_or(100), extent.highest_m, "above");
  if (const double floor_m = parameters["FENCE_ALT_MIN"].value_or(-10);
      (kinds & kFloor) != 0 && extent.lowest_m && *extent.lowest_m <= floor_m) {
    breaches.push_back(join(parameters.file_name(), ": FENCE_ALT_MIN is ", floor_m,
                            " m, and the flight goes down to ", fixed(*extent.lowest_m, 0),
                            " m above home; lower FENCE_ALT_MIN, or raise --altitude"));
  }
  return breaches;
}

}  // namespace boustro::detail
