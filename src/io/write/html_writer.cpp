#include <map>

#include "boustro/geometry/detail/vector.hpp"
#include "io/write/flown.hpp"
#include "io/write/picture.hpp"
#include "io/write/writers.hpp"
#include "io/write/xml_output.hpp"

namespace boustro::detail {
namespace {

constexpr std::string_view kPage =
#include "report_html.inc"
    ;

/// In one pass, so that a user's text that looks like a slot stays text.
std::string filled(std::string_view page, const std::map<std::string_view, std::string>& slots) {
  std::string text;
  for (std::size_t open = page.find("{{"); open != std::string_view::npos; open = page.find("{{")) {
    const std::size_t close = page.find("}}", open);
    text += join(page.substr(0, open), slots.at(page.substr(open + 2, close - open - 2)));
    page.remove_prefix(close + 2);
  }
  return join(text, page);
}

std::string row(std::string_view name, std::string_view value) {
  return join("<tr><th>", name, "</th><td>", value, "</td></tr>\n");
}

std::string verdict(const Plan& plan, const io::WriteOptions& options) {
  if (options.violations.empty() && plan.gaps.empty())
    return "<p class='verdict'>Checked: safe and complete</p>\n";
  return join("<p class='verdict bad'>Checked: ",
              options.violations.empty() ? "safe" : counted(options.violations.size(), "violation"),
              ", ", counted(plan.gaps.size(), "gap"), "</p>\n");
}

std::string tables(const Plan& plan) {
  const Summary& summary = plan.summary;
  std::string text = join("<table id='summary'>", row("Route", duration(summary.path_time_s)));
  if (summary.flight_time_s > summary.path_time_s)
    text += row("With take-off and holds", duration(summary.flight_time_s));
  text += join(row("Length", fixed(summary.length_m, 0) + " m"),
               row("Waypoints", join(summary.waypoints)),
               row("Target", fixed(summary.target_m2, 0) + " m²"),
               row("Uncovered", fixed(summary.uncovered_m2, 2) + " m²"),
               row("Out of reach", fixed(summary.out_of_reach_m2, 2) + " m²"),
               row("Least clearance", fixed(summary.least_clearance_m, 2) + " m"),
               row("Time over cruise floor", fixed(summary.cruise_floor_ratio, 2) + " ×"),
               "</table>\n<h2>Sorties</h2><table>");
  for (std::size_t i = 0; i < plan.sorties.size(); ++i) {
    text += row(join("<span style='color:", sortie_colour(i), "'>■</span> ", i + 1),
                join(duration(plan.sorties[i].flight_time_s), ", ",
                     counted(plan.sorties[i].waypoints.size(), "waypoint")));
  }
  return text + "</table>\n";
}

std::string listed(const char* title, const char* id, const std::vector<std::string>& lines) {
  std::string items;
  for (const std::string& line : lines) items += join("<li>", escaped(line), "</li>\n");
  return items.empty() ? "" : join("<h2>", title, "</h2><ul id='", id, "'>", items, "</ul>\n");
}

std::string notes(const Plan& plan) {
  return listed("Warnings", "warnings", plan.warnings) +
         listed("Set before flight", "checklist", plan.checklist) +
         listed("Assumed of the aircraft", "assumptions", plan.assumptions);
}

std::string height_profile(const Plan& plan) {
  Box box;
  std::string ground;
  std::string flights;
  double along_m = 0;
  for (std::size_t i = 0; i < plan.sorties.size(); ++i) {
    const std::vector<Waypoint>& waypoints = plan.sorties[i].waypoints;
    std::string flight;
    for (std::size_t j = 0; j < waypoints.size(); ++j) {
      if (!waypoints[j].ground_m || !waypoints[j].z) return "";
      if (j > 0) along_m += distance(waypoints[j - 1].position(), waypoints[j].position());
      box.add(Point{along_m, *waypoints[j].z});
      box.add(Point{along_m, *waypoints[j].ground_m});
      flight += join(j == 0 ? "M" : "L", along_m, " ", -*waypoints[j].z);
      ground += join("L", along_m, " ", -*waypoints[j].ground_m);
    }
    flights += join("<path fill='none' stroke='", sortie_colour(i), "' d='", flight, "'/>");
  }
  if (box.empty()) return "";
  return join("<h2>Height profile</h2><svg id='profile' preserveAspectRatio='none' viewBox='0 ",
              -box.high.y - 1, " ", along_m + 1, " ", box.size().y + 2,
              "'><path fill='#b9a37e' d='M0 ", 1 - box.low.y, ground, "V", 1 - box.low.y, "'/>",
              flights, "</svg><small>Ground and aircraft, from ", fixed(box.low.y, 1), " to ",
              fixed(box.high.y, 1), " m above take-off, along ", fixed(along_m, 0),
              " m.</small>\n");
}

std::string timeline(const io::Survey& survey, const Picture& picture) {
  std::string text = "[";
  constexpr double kMostSteps = 20'000;
  const double step_s = std::max(0.25, survey.plan.summary.flight_time_s / kMostSteps);
  double start_s = 0;
  for (std::size_t i = 0; i < survey.plan.sorties.size(); ++i) {
    double time_s = start_s;
    for (const Waypoint& step : timed_way(survey.plan.sorties[i], survey.options, step_s)) {
      const Point at = picture.to_picture(step.position());
      text += join("[", fixed(time_s = start_s + *step.time_s, 2), ",", fixed(at.x, 3), ",",
                   fixed(at.y, 3), ",", i + 1, "],");
    }
    start_s = time_s;
  }
  return text + "]";
}

}  // namespace

Contents write_html(const io::Survey& survey, const io::WriteOptions& options) {
  const Picture picture{survey, options};
  const Plan& plan = survey.plan;
  return {filled(kPage, {{"title", escaped(options.title)},
                         {"footprint", survey.options.footprint ? " checked" : ""},
                         {"layers", picture.layers()},
                         {"summary", verdict(plan, options) + tables(plan) + height_profile(plan) +
                                         notes(plan)},
                         {"size", join("[", picture.size_m().x, ",", picture.size_m().y, "]")},
                         {"flight", timeline(survey, picture)}})};
}

}  // namespace boustro::detail
