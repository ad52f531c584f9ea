#include <algorithm>
#include <array>

#include "boustro/height/detail/skyline.hpp"
#include "io/read/text_input.hpp"
#include "io/write/fleet.hpp"
#include "io/write/picture.hpp"
#include "io/write/verdict.hpp"
#include "io/write/writers.hpp"
#include "io/write/xml_output.hpp"

namespace boustro::detail {
namespace {

constexpr double kWidthPx = 900;
constexpr double kHeaderPx = 76;
constexpr double kLinePx = 17;
constexpr double kFooterPx = 44;

/// The longest of 1, 2 or 5 times a power of ten that fits.
double round_length_m(double at_most_m) {
  const double power = std::pow(10, std::floor(std::log10(at_most_m)));
  for (const double factor : {5, 2}) {
    if (factor * power <= at_most_m) return factor * power;
  }
  return power;
}

/// Adds a line to `height_px` for each row after the first.
std::string legend(const io::Survey& survey, const io::WriteOptions& options, double& height_px) {
  constexpr double kLeftPx = 230;
  std::string text;
  double x = kLeftPx;
  double y = 0;
  const auto entry = [&](std::string_view label, std::string_view style, std::string_view stroke) {
    const double width_px = 40 + 7 * static_cast<double>(label.size());
    if (x + width_px > kWidthPx) {
      x = kLeftPx;
      y += kLinePx;
      height_px += kLinePx;
    }
    text += join("<path d='M", x, " ", y, stroke, "' ", style, "/><text x='", x + 26, "' y='",
                 y + 4, "'>", label, "</text>\n");
    x += width_px;
  };
  const std::string line = join("stroke='", sortie_colour(0), "'");
  entry("sweep", line + " stroke-width='2'", "h20");
  const auto has_edge = [](const Sortie& sortie) {
    return std::ranges::count(sortie.waypoints, LegKind::edge, &Waypoint::leg) > 0;
  };
  if (std::ranges::any_of(survey.plan.sorties, has_edge))
    entry("edge", line + " stroke-width='2' stroke-opacity='.45'", "h20");
  entry("transit", line + " stroke-dasharray='5 4'", "h20");
  entry("start", "stroke='#000' stroke-width='2' fill='#ffd400'",
        "m8 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0");
  entry("no-fly", "stroke='#e9a9a4' stroke-width='12'", "h20");
  const Skyline* skyline = survey.free_space.skyline.get();
  if (skyline != nullptr && !skyline->obstacles.empty())
    entry("found", "stroke='#c9a9d9' stroke-width='12'", "h20");
  if (skyline != nullptr && std::ranges::any_of(skyline->zones, &TallZone::is_flown_over))
    entry("flown over", "stroke='#f3dcb8' stroke-width='12'", "h20");
  const auto is_exposed = [](const Sortie& sortie) {
    return sortie.returns && !sortie.returns->exposed.empty();
  };
  if (std::ranges::any_of(survey.plan.sorties, is_exposed))
    entry("no straight return", "stroke='#ffd9a3' stroke-width='8'", "h20");
  if (!survey.free_space.skipped.empty())
    entry("left out", "stroke='#999' stroke-width='12'", "h20");
  if (!survey.plan.bands.empty()) entry("seen", "stroke='#c0e0e0' stroke-width='12'", "h20");
  if (!survey.plan.gaps.empty()) entry("uncovered", "stroke='#ff00c8' stroke-width='12'", "h20");
  if (!options.violations.empty()) entry("violation", "stroke='#e00000' stroke-width='8'", "h20");
  return text;
}

/// What stands beside the verdict, in lines that fit the page.
std::vector<std::string> note_lines(const Plan& plan, const io::WriteOptions& options) {
  constexpr std::size_t kLongestLine = 125;
  std::vector<std::string> lines;
  const std::vector<std::string> returns(return_height_m(plan) ? 1 : 0, returns_of(plan));
  for (const auto& [title, notes] :
       {std::pair{"Limit:", &options.broken_limits}, std::pair{"Warning:", &plan.warnings},
        std::pair{"Return:", &returns}, std::pair{"Assumed:", &plan.assumptions}}) {
    for (const std::string& note : *notes) {
      lines.emplace_back(title);
      for (const std::string_view word : words_of(note)) {
        if (lines.back().size() + word.size() > kLongestLine) lines.emplace_back("\u2003");
        lines.back() += join(" ", word);
      }
    }
  }
  return lines;
}

std::string heading(const io::Survey& survey, const io::WriteOptions& options) {
  constexpr std::array kInks{"#1b6e2a", "#945a00", "#b00000"};
  const Summary& summary = survey.plan.summary;
  const Verdict verdict = verdict_of(survey.plan, options);
  return join("<text x='28' y='26' font-size='17' font-weight='bold'>", escaped(options.title),
              "</text>\n<text x='28' y='46'>",
              summary.finish_s ? join(flying_in(survey.plan).size(), " aircraft, ") : "",
              duration(summary.finish_s.value_or(summary.flight_time_s)), ", ",
              fixed(summary.length_m, 0), " m, ", counted(summary.waypoints, "waypoint"), " in ",
              counted(survey.plan.sorties.size(), "sortie"), ". ", coverage_of(summary, "m²"),
              ".</text>\n<text x='28' y='66' font-weight='bold' fill='",
              kInks.at(static_cast<std::size_t>(verdict.level)), "'>Checked: ", verdict.text,
              "</text>\n<text x='", kWidthPx - 28,
              "' y='66' text-anchor='end'>North is up</text>\n");
}

}  // namespace

Contents write_svg(const io::Survey& survey, const io::WriteOptions& options) {
  const Picture picture{survey, options};
  const Point size_m = picture.size_m();
  const double px_per_m = kWidthPx / std::max(size_m.x, size_m.y);
  const double map_px = std::ceil(size_m.y * px_per_m);
  const double legend_px = kHeaderPx + map_px + kFooterPx / 2;
  double height_px = legend_px + kFooterPx / 2;
  const std::string key = legend(survey, options, height_px);
  std::string notes;
  for (const std::string& line : note_lines(survey.plan, options)) {
    notes +=
        join("<text x='28' y='", height_px + 8, "' font-size='12'>", escaped(line), "</text>\n");
    height_px += kLinePx;
  }
  const double bar_m = round_length_m(150 / px_per_m);
  return {join("<svg xmlns='http://www.w3.org/2000/svg' width='", kWidthPx, "' height='", height_px,
               "' viewBox='0 0 ", kWidthPx, " ", height_px,
               "' font-family='sans-serif' font-size='13'>\n<rect width='100%' height='100%' "
               "fill='#fff'/>\n",
               heading(survey, options), "<svg y='", kHeaderPx, "' width='", kWidthPx, "' height='",
               map_px, "' viewBox='0 0 ", size_m.x, " ", size_m.y, "'>\n", picture.style(),
               picture.layers(), "</svg>\n<g transform='translate(", kWidthPx - 136, " ", kHeaderPx,
               ")'>", wind_picture(survey.options.wind), "</g>\n<g transform='translate(0 ",
               legend_px, ")'>\n<path class='scale' d='M28 -5v5h", bar_m * px_per_m,
               "v-5' fill='none' stroke='#000' stroke-width='2'/><text x='", 36 + bar_m * px_per_m,
               "' y='4'>", bar_m, " m</text>\n", key, "</g>\n", notes, "</svg>\n")};
}

}  // namespace boustro::detail
