#include <map>

#include "io/write/fleet.hpp"
#include "io/write/page.hpp"
#include "io/write/picture.hpp"
#include "io/write/proof_page.hpp"
#include "io/write/verdict.hpp"
#include "io/write/writers.hpp"
#include "io/write/xml_output.hpp"

namespace boustro::detail {
namespace {

constexpr std::string_view kPage =
#include "report_html.inc"
    ;

constexpr std::string_view kScript =
#include "report_script.inc"
    ;

std::string row(std::string_view name, std::string_view value) {
  return join("<tr><th>", name, "</th><td>", value, "</td></tr>\n");
}

std::string tables(const Plan& plan) {
  const Summary& summary = plan.summary;
  std::string text =
      join("<table id='summary'>", row("Flight time", duration(summary.flight_time_s)));
  if (const std::string supplies = supplies_of(summary); !supplies.empty())
    text += row("Takes", supplies);
  text += join(row("Length", fixed(summary.length_m, 0) + " m"),
               row("Waypoints", join(summary.waypoints)),
               row("Drawn", rounded_area(summary.drawn_m2) + " m²"),
               row("Target", rounded_area(summary.target_m2) + " m²"),
               row("Uncovered", rounded_area(summary.uncovered_m2) + " m²"),
               row("Too near a wall to be seen", rounded_area(summary.out_of_reach_m2) + " m²"),
               row("Least clearance", fixed(summary.least_clearance_m, 2) + " m"),
               row("Against a flight with no turns", fixed(summary.cruise_floor_ratio, 2) + " ×"),
               "</table>\n<h2>Sorties</h2><table>");
  for (std::size_t i = 0; i < plan.sorties.size(); ++i) {
    text += row(join("<span style='color:", sortie_colour(colour_index(plan, i)), "'>■</span> ",
                     plan.sorties[i].slot ? sortie_name(plan, i) : join(i + 1)),
                figures_of(plan.sorties[i]));
  }
  return text + "</table>\n";
}

std::string listed(const char* title, const char* id, const std::vector<std::string>& lines) {
  std::string items;
  for (const std::string& line : lines) items += join("<li>", escaped(line), "</li>\n");
  return items.empty() ? "" : join("<h2>", title, "</h2><ul id='", id, "'>", items, "</ul>\n");
}

std::string banner(const Plan& plan, const io::WriteOptions& options) {
  const Verdict verdict = verdict_of(plan, options);
  return join("<p class='verdict ", verdict.level_name(), "'>Checked: ", verdict.text, "</p>\n");
}

std::string notes(const Plan& plan, const io::WriteOptions& options) {
  return listed("Broken limits", "limits", options.broken_limits) +
         listed("Warnings", "warnings", plan.warnings) +
         listed("Assumed", "assumptions", plan.assumptions);
}

std::string fleet_timeline(const Plan& plan) {
  const std::string picture = timeline_picture(plan);
  return picture.empty() ? "" : join("<p id='fleet'>", fleet_figures(plan), ".</p>", picture);
}

std::string heights_and_returns(const io::Survey& survey) {
  const std::string picture = profile_picture(survey);
  const std::string returns = returns_of(survey.plan);
  return join(picture.empty() ? "" : "<h2>Height profile</h2>", picture,
              returns.empty()
                  ? ""
                  : join("<h2>Failsafe return</h2><p id='returns'>Flown ", returns, ".</p>\n"));
}

using Slots = std::map<std::string_view, std::string>;

Slots for_the_pilot(const io::Survey& survey, const io::WriteOptions& options) {
  const Plan& plan = survey.plan;
  return {{"kind", "plan"},
          {"footprint", survey.options.footprint ? " checked" : ""},
          {"head", ""},
          {"summary", banner(plan, options) + notes(plan, options) + fleet_timeline(plan) +
                          tables(plan) + heights_and_returns(survey) +
                          listed("Set before flight", "checklist", plan.checklist)}};
}

Slots for_the_client(const io::Survey& survey, const io::WriteOptions& options) {
  return {{"kind", "proof"},
          {"footprint", " checked"},
          {"head", proof_head(survey, options) + banner(survey.plan, options)},
          {"summary", notes(survey.plan, options) + proof_body(survey, options)}};
}

}  // namespace

Contents write_html(const io::Survey& survey, const io::WriteOptions& options) {
  const Picture picture{survey, options};
  Slots slots = options.proof ? for_the_client(survey, options) : for_the_pilot(survey, options);
  slots.insert({{"title", escaped(options.title)},
                {"version", BOUSTRO_VERSION},
                {"layers", picture.style() + picture.layers()},
                {"size", join("[", picture.size_m().x, ",", picture.size_m().y, "]")},
                {"wind", wind_picture(survey.options.wind)},
                {"flight", picture.timeline()},
                {"script", std::string{kScript}}});
  return {filled(kPage, slots)};
}

}  // namespace boustro::detail
