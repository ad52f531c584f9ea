#include "io/write/verdict.hpp"

#include "boustro/support/detail/text.hpp"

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
  return join(duration(sortie.flight_time_s), in_the_air, ", ",
              counted(sortie.waypoints.size(), "waypoint"), supplies.empty() ? "" : ", ", supplies);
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
