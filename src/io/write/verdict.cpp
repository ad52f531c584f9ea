#include "io/write/verdict.hpp"

#include "boustro/support/detail/text.hpp"
#include "io/write/fleet.hpp"

namespace boustro::detail {

Verdict verdict_of(const Plan& plan, const io::WriteOptions& options) {
  std::string text = options.violations.empty()
                         ? "safe"
                         : join("not safe: ", counted(options.violations.size(), "violation"));
  if (!plan.gaps.empty()) {
    text += join(", with ", counted(plan.gaps.size(), "gap"));
  } else if (options.violations.empty()) {
    text += " and complete";
  }
  if (!options.broken_limits.empty())
    text += join(", but it breaks ", counted(options.broken_limits.size(), "limit"));
  if (options.has_failed || !options.violations.empty()) return {Verdict::Level::bad, text};
  if (!plan.uncertified.empty())
    return {Verdict::Level::doubt, join("not certified, as ", plan.uncertified)};
  if (!plan.warnings.empty()) {
    return {Verdict::Level::doubt,
            join(text, " as drawn, but ", counted(plan.warnings.size(), "warning"),
                 plan.warnings.size() == 1 ? " needs" : " need", " a look")};
  }
  return {plan.gaps.empty() ? Verdict::Level::good : Verdict::Level::doubt,
          plan.assumptions.empty() ? text : text + ", given what is assumed"};
}

std::string figures_of(const Sortie& sortie, std::string_view in_the_air) {
  const std::string supplies = supplies_of(sortie);
  return join(sortie.slot ? join("up at ", clock_time(sortie.slot->lift_off_s), ", ") : "",
              duration(sortie.flight_time_s), in_the_air, ", ",
              counted(sortie.waypoints.size(), "waypoint"), supplies.empty() ? "" : ", ", supplies,
              sortie.returns && sortie.returns->exposed.empty()
                  ? join(", returns at ", sortie.returns->height_m, " m")
                  : "");
}

std::optional<double> return_height_m(const Plan& plan) {
  std::optional<double> highest_m;
  for (const Sortie& sortie : plan.sorties) {
    if (sortie.returns) highest_m = std::max(highest_m.value_or(0), sortie.returns->height_m);
  }
  return highest_m;
}

std::string returns_of(const Plan& plan) {
  const std::optional<double> height_m = return_height_m(plan);
  if (!height_m) return "";
  double exposed_s = 0;
  double unled_s = 0;
  for (const Sortie& sortie : plan.sorties) {
    if (!sortie.returns) continue;
    exposed_s += sortie.returns->exposed_share * sortie.path_time_s;
    if (sortie.returns->sequences.empty())
      unled_s += sortie.returns->exposed_share * sortie.path_time_s;
  }
  const std::string height =
      flying_in(plan).size() > 1
          ? "straight at each aircraft's own height, it clears all that "
          : join("straight at ", *height_m, " m above the take-off point, it clears all that ");
  if (exposed_s == 0) return height + "is known";
  return join(height, "has a height. For ",
              std::max(1.0, std::round(100 * exposed_s / plan.summary.path_time_s)),
              " % of the flight it meets a zone or a fence that has none",
              unled_s == 0 ? ", so the mission has landing sequences" : "");
}

std::string low_pass_of(const Violation& violation) {
  const double below_m = violation.headroom_m.value();
  if (!std::isfinite(below_m)) return "passes over a void of the surface";
  return join("passes ", fixed(std::abs(below_m), 1),
              below_m < 0 ? " m below the top of" : " m above", " something");
}

std::string rounded_area(double area_m2) {
  if (area_m2 == 0 || area_m2 >= 99.95) return fixed(area_m2, 0);
  return area_m2 < 0.005 ? "under 0.01" : fixed(area_m2, area_m2 < 0.995 ? 2 : 1);
}

std::string coverage_of(const Summary& summary, std::string_view unit) {
  std::string text = join(rounded_area(summary.uncovered_m2), " of ",
                          rounded_area(summary.target_m2), " ", unit, " uncovered");
  const double left_out_m2 = summary.drawn_m2 - summary.target_m2;
  if (left_out_m2 < 0.005) return text;
  return join(text, "; ", rounded_area(left_out_m2), " of the ", rounded_area(summary.drawn_m2),
              " ", unit, " drawn are not in the target");
}

}  // namespace boustro::detail
