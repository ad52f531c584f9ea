#include <numeric>

#include "io/write/fleet.hpp"
#include "io/write/page.hpp"
#include "io/write/picture.hpp"
#include "io/write/verdict.hpp"
#include "io/write/writers.hpp"
#include "io/write/xml_output.hpp"

namespace boustro::detail {
namespace {

constexpr std::string_view kSheet =
#include "launch_html.inc"
    ;

std::string table_row(std::initializer_list<std::string> cells) {
  std::string text = "<tr>";
  for (const std::string& cell : cells) text += join("<td>", cell, "</td>");
  return text + "</tr>\n";
}

std::string badge(std::size_t aircraft) {
  return join("<span style='color:", sortie_colour(aircraft - 1), "'>■</span> ", aircraft);
}

std::string aircraft_rows(const io::Survey& survey, const io::WriteOptions& options) {
  std::string rows;
  for (const std::size_t aircraft : flying_in(survey.plan)) {
    const Plan own = plan_of_aircraft(survey.plan, aircraft);
    std::string pads;
    for (std::size_t i = 0; i < own.sorties.size(); ++i) {
      if (i > 0 && own.sorties[i].home() == own.sorties[i - 1].home()) continue;
      pads += join(i > 0 ? join("<br>from sortie ", i + 1, ": ") : "",
                   survey.georeference.position_namer()(own.sorties[i].home()));
    }
    const std::optional<double> return_m = return_height_m(own);
    rows +=
        table_row({join(badge(aircraft), " ", escaped(aircraft_in(survey, options, aircraft).name)),
                   pads, return_m ? join(*return_m, " m") : "", join(own.sorties.size()),
                   join("…-aircraft-", aircraft, "-sortie-…")});
  }
  return rows;
}

std::string launch_rows(const Plan& plan) {
  std::vector<std::size_t> order(plan.sorties.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {},
                           [&](std::size_t i) { return plan.sorties[i].slot->lift_off_s; });
  std::string rows;
  for (const std::size_t i : order) {
    const Sortie& sortie = plan.sorties[i];
    rows += table_row({clock_time(sortie.slot->lift_off_s), badge(sortie.slot->aircraft),
                       join(sortie_number(plan, i),
                            sortie.litres ? join(", ", fixed(*sortie.litres, 1), " l") : ""),
                       clock_time(sortie.slot->touch_down_s), ""});
  }
  return rows;
}

}  // namespace

Contents write_launch_sheet(const io::Survey& survey, const io::WriteOptions& options) {
  constexpr std::size_t kRowsOfAColumn = 22;
  const Plan& plan = survey.plan;
  if (!survey.request.fleet) throw InputError("a launch sheet is for a fleet; give --fleet");
  const Separation& terms = survey.request.fleet->separation;
  const Picture picture{survey, options};
  const std::size_t columns = std::min<std::size_t>(1 + plan.sorties.size() / kRowsOfAColumn, 3);
  return {filled(kSheet, {{"title", escaped(options.title)},
                          {"figures", fleet_figures(plan)},
                          {"verdict", verdict_of(plan, options).text},
                          {"size", join(picture.size_m().x, " ", picture.size_m().y)},
                          {"layers", picture.style() + picture.layers()},
                          {"timeline", timeline_picture(plan)},
                          {"aircraft", aircraft_rows(survey, options)},
                          {"launches", launch_rows(plan)},
                          {"columns", join(columns)},
                          {"font", join(15 - 2 * columns)},
                          {"separation", join(terms.distance_m)},
                          {"late", join(terms.late_s)},
                          {"share", join(100 * terms.late_share)}})};
}

}  // namespace boustro::detail
