#include "io/write/picture.hpp"

#include <array>
#include <map>
#include <numbers>
#include <set>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/mission/detail/vertical.hpp"
#include "boustro/motion/detail/flown_path.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/verify/detail/bands.hpp"
#include "boustro/verify/detail/coverage.hpp"
#include "io/write/fleet.hpp"
#include "io/write/flown.hpp"
#include "io/write/proof_page.hpp"

namespace boustro::detail {
namespace {

constexpr double kPixelsAcross = 900;

}  // namespace

std::string sortie_colour(std::size_t sortie) {
  constexpr std::array kColours{"#0060a8", "#d55e00", "#007a5a", "#8e44ad", "#a67c00",
                                "#333333", "#c2185b", "#4f8f00", "#7b4a2d", "#0097a7"};
  if (sortie < kColours.size()) return kColours.at(sortie);
  // Hues a golden angle apart, dark enough for white numbers.
  constexpr double kGoldenAngle = 2.39996;
  std::string colour = "#";
  for (const double channel : {0, 1, 2}) {
    const double phase =
        kGoldenAngle * static_cast<double>(sortie) + channel * 2 * std::numbers::pi / 3;
    const auto level = static_cast<std::size_t>(95 + 85 * std::cos(phase));
    constexpr std::string_view kDigits = "0123456789abcdef";
    colour += {kDigits[level / 16], kDigits[level % 16]};
  }
  return colour;
}

std::string duration(double seconds) {
  const long whole = std::lround(seconds);
  return join(whole / 60, " min ", whole % 60 < 10 ? "0" : "", whole % 60, " s");
}

Picture::Picture(const io::Survey& survey, const io::WriteOptions& options, Warp warp)
    : survey_(survey), options_(options), warp_(std::move(warp)) {
  Box box = box_of(survey.free_space.areas);
  if (const std::optional<Wing>& wing = survey.options.wing; wing && wing->runway)
    box.add(box_of(wing->runway->path()));
  for (const std::vector<Waypoint>& way : flown_ways(survey)) box.add(box_of(positions_of(way)));
  box.add(box_of(survey.plan.bands));
  box = box.grown(std::max(box.size().x, box.size().y) / 30);
  for (const Point corner : {box.low, box.high, {box.low.x, box.high.y}, {box.high.x, box.low.y}})
    box_.add(warp_(corner));
}

Point Picture::to_picture(Point point) const {
  const Point warped = warp_(point);
  return {warped.x - box_.low.x, box_.high.y - warped.y};
}

std::string Picture::trace(const Path& points) const {
  std::string data;
  for (const Point point : points) {
    const Point at = to_picture(point);
    data += join(data.empty() ? "M" : "L", fixed(at.x, 3), " ", fixed(at.y, 3));
  }
  return data;
}

std::string Picture::shapes(const std::vector<Polygon>& polygons, const char* style) const {
  std::string data;
  for (const Ring& ring : rings_of(polygons)) data += trace(ring) + "Z";
  return data.empty() ? "" : join("<path fill-rule='evenodd' ", style, " d='", data, "'/>\n");
}

std::string Picture::each_of(const std::vector<Polygon>& polygons, const char* style) const {
  std::string text;
  for (const Polygon& polygon : polygons) text += shapes({polygon}, "");
  return text.empty() ? "" : join("<g ", style, ">\n", text, "</g>\n");
}

/// A whisker from each lane to the middle of what it sees.
std::string Picture::looks() const {
  std::string data;
  for (const Sortie& sortie : survey_.plan.sorties) {
    const std::vector<Waypoint> corners = flattened(sortie.waypoints);
    for (std::size_t i = 1; i < corners.size(); ++i) {
      const Segment lane{corners[i - 1].position(), corners[i].position()};
      if (!is_work(corners[i].leg) || !corners[i].heading_deg) continue;
      const Point middle = lerp(lane.from, lane.to, 0.5);
      const Point nose = at_bearing(*corners[i].heading_deg);
      const Strip strip = survey_.options.footprint->strip(nose).value_or(Strip{});
      data += trace({middle, middle + left_of(nose) * ((strip.low_m + strip.high_m) / 2)});
    }
  }
  return join("<path class='looks w1' stroke='#1c1c1c' d='", data, "'/>\n");
}

/// A dot is a line of no length, so that it keeps its size on screen as lines do.
std::string Picture::marker(Point point, double pixels, std::string_view style) const {
  return join("<path class='w", pixels, "' ", style, " d='", trace({point}), "h0'/>\n");
}

std::string Picture::route(std::size_t index, const std::vector<Waypoint>& waypoints) const {
  std::map<LegKind, std::string> paths;
  for (std::size_t i = 1; i < waypoints.size(); ++i) {
    std::string& data = paths[waypoints[i].leg];
    // One line for each run, or every chord of a turn would begin with a dash.
    const bool goes_on = i > 1 && waypoints[i - 1].leg == waypoints[i].leg;
    if (!goes_on) data += trace({waypoints[i - 1].position()});
    data += join("L", trace({waypoints[i].position()}).substr(1));
  }
  return join("<g stroke='", sortie_colour(colour_index(survey_.plan, index)),
              "'><path class='sweeps w2' d='", paths[LegKind::sweep],
              "'/>\n<path class='edges w2' stroke-opacity='.45' d='", paths[LegKind::edge],
              "'/>\n<path class='turns w1' d='", paths[LegKind::turn],
              "'/>\n<path class='transits w1' d='", paths[LegKind::transit], "'/>\n", arrows(index),
              "</g>\n");
}

/// Markers take their size from a line's width, and so keep it on screen.
std::string Picture::arrows(std::size_t index) const {
  constexpr double kMostArrows = 150;
  constexpr double kLeastApartPixels = 70;
  const std::vector<Waypoint>& waypoints = survey_.plan.sorties[index].waypoints;
  const double apart_m =
      std::max(survey_.plan.summary.length_m / kMostArrows,
               std::max(size_m().x, size_m().y) / kPixelsAcross * kLeastApartPixels);
  std::string text =
      join("<marker id='arrow", index, "' orient='auto' overflow='visible'>",
           "<path stroke='none' fill='", sortie_colour(colour_index(survey_.plan, index)),
           "' d='M3.2 0L-2.4 2.2V-2.2Z'/></marker>\n");
  double since_m = apart_m;
  for (const Segment& leg : legs_of(positions_of(flattened(waypoints)))) {
    since_m += length(leg);
    // The middle of a short leg may lie off its rounded turns, but a log has no other.
    if (waypoints.size() > 1 && length(leg) < 3 * waypoints[1].radius_m) continue;
    if (since_m < apart_m || length(leg) < (waypoints[0].time_s ? 0.1 : apart_m / 8)) continue;
    since_m = 0;
    text += join("<path class='arrow w2' marker-end='url(#arrow", index, ")' d='",
                 trace({lerp(leg.from, leg.to, 0.49), lerp(leg.from, leg.to, 0.5)}), "'/>\n");
  }
  return text;
}

/// On the leg that is nearest to the middle of the sortie's work.
std::string Picture::number(std::size_t index) const {
  const std::vector<Waypoint>& waypoints = survey_.plan.sorties[index].waypoints;
  Path middles{waypoints[0].position()};
  Point moment{};
  double swept_m = 0;
  for (std::size_t i = 1; i < waypoints.size(); ++i) {
    if (waypoints[i].leg != LegKind::sweep) continue;
    middles.push_back(lerp(waypoints[i - 1].position(), waypoints[i].position(), 0.4));
    moment = moment + middles.back() * leg_length_m(waypoints, i);
    swept_m += leg_length_m(waypoints, i);
  }
  const Point centre = moment * (1 / std::max(swept_m, kNoiseM));
  const Point at = std::ranges::min(middles, {}, [&](Point one) { return distance(one, centre); });
  return join("<marker id='number", index,
              "' overflow='visible'><circle r='8' stroke='#fff' fill='",
              sortie_colour(colour_index(survey_.plan, index)),
              "'/><text y='3.6' stroke='none' fill='#fff' font-family='sans-serif' font-size='10' "
              "font-weight='bold' text-anchor='middle'>",
              colour_index(survey_.plan, index) + 1, "</text></marker>\n",
              marker(at, 2, join("stroke='#000' marker-end='url(#number", index, ")'")));
}

/// Beside each pad of a fleet, the aircraft that use it.
std::string Picture::pad_numbers() const {
  std::map<Point, std::set<std::size_t>> users;
  for (const Sortie& sortie : survey_.plan.sorties) {
    if (sortie.slot) users[sortie.home()].insert(sortie.slot->aircraft);
  }
  std::string text;
  for (std::size_t id = 0; const auto& [pad, numbers] : users) {
    text += join(
        "<marker id='pad", ++id,
        "' overflow='visible'><text y='-7' stroke='#fff' stroke-width='3' paint-order='stroke' "
        "font-family='sans-serif' font-size='10' font-weight='bold' text-anchor='middle'>");
    for (const std::size_t number : numbers)
      text += join("<tspan fill='", sortie_colour(number - 1), "'>", number, "</tspan> ");
    text += join("</text></marker>\n",
                 marker(pad, 2, join("stroke='none' marker-end='url(#pad", id, ")'")));
  }
  return text;
}

/// Where each is begun. Of lines that lie close, only so many as can be read.
std::string Picture::line_numbers() const {
  constexpr double kLeastApartPixels = 24;
  const double apart_m = std::max(size_m().x, size_m().y) / kPixelsAcross * kLeastApartPixels;
  std::map<std::pair<int, int>, Point> places;
  for (const Sortie& sortie : survey_.plan.sorties) {
    const std::vector<Waypoint> corners = flattened(sortie.waypoints);
    for (std::size_t i = 1; i < corners.size(); ++i) {
      if (corners[i].line == 0) continue;
      const Segment lane{corners[i - 1].position(), corners[i].position()};
      places.try_emplace({corners[i].pass, corners[i].line},
                         lane.from + direction_of(lane) * std::min(apart_m, length(lane) / 3));
    }
  }
  std::string text;
  Path taken;
  for (const auto& [key, place] : places) {
    const auto is_near = [&, at = place](Point other) { return distance(at, other) < apart_m; };
    if (std::ranges::any_of(taken, is_near)) continue;
    taken.push_back(place);
    const std::string label = join(key.first == 2 ? "T" : "", key.second);
    text += join("<marker id='line", label,
                 "' overflow='visible'><text y='2.6' fill='#1c1c1c' stroke='#fff' "
                 "stroke-width='2.4' paint-order='stroke' font-family='sans-serif' font-size='7' "
                 "text-anchor='middle'>",
                 label, "</text></marker>\n",
                 marker(place, 2, join("stroke='none' marker-end='url(#line", label, ")'")));
  }
  return join("<g class='lines'>\n", text, "</g>\n");
}

/// As the proof lists them.
std::string Picture::gap_numbers() const {
  std::string text;
  for (std::size_t i = 0; i < std::min(survey_.plan.gaps.size(), kNumberedGaps); ++i) {
    text += join("<marker id='gap", i,
                 "' overflow='visible'><text x='3' y='-3' fill='#7a0060' stroke='#fff' "
                 "stroke-width='2.4' paint-order='stroke' font-family='sans-serif' font-size='8' "
                 "font-weight='bold'>",
                 i + 1, "</text></marker>\n",
                 marker(point_inside(survey_.plan.gaps[i]), 2,
                        join("stroke='#7a0060' marker-end='url(#gap", i, ")'")));
  }
  return join("<g class='gap-numbers'>\n", text, "</g>\n");
}

std::string Picture::faults() const {
  std::string text = each_of(survey_.plan.gaps, "class='w2' fill='#ff00c8' stroke='#ff00c8'");
  for (const Violation& violation : options_.violations) {
    text += join("<path class='violation w8' stroke='#e00000' d='",
                 trace(violation.track.empty() ? Path{violation.stretch.from, violation.stretch.to}
                                               : violation.track),
                 "'/>\n");
  }
  return text;
}

std::string Picture::style() const {
  // The report's script sets --px as it zooms. Viewers without CSS variables take the first value.
  const double pixel_m = std::max(size_m().x, size_m().y) / kPixelsAcross;
  std::string text = "<style>";
  for (const int width : {1, 2, 8, 14}) {
    const double pixels = width <= 2 ? 0.6 + 0.5 * width : width;
    text += join(".w", width, "{stroke-width:", pixels * pixel_m, "px}#map .w", width,
                 "{stroke-width:calc(var(--px)*", pixels, "px)}");
  }
  return join(text, ".transits{stroke-dasharray:", 5 * pixel_m, " ", 4 * pixel_m, "}</style>\n");
}

std::string Picture::layers() const {
  std::string text =
      "<g fill='none' stroke-linecap='round' stroke-linejoin='round'>\n<g class='site'>\n";
  const FreeSpace& space = survey_.free_space;
  text += shapes(space.fence, "class='fence w2' stroke='#777'");
  text += shapes(space.areas, "class='area w1' fill='#eaf3e1' stroke='#5a7d45'");
  const std::string no_fly =
      shapes(space.no_fly, "class='no-fly w1' fill='#e9a9a4' stroke='#a8322a'");
  text += no_fly + heights();
  text += shapes(space.skipped, "class='skipped' fill='#999'");
  const auto swath = [&](const std::vector<Path>& paths, double width_m, const char* style) {
    std::string data;
    for (const Path& path : paths) data += path.empty() ? "" : trace(path) + "h0";
    return join("<path ", style, " stroke-width='", width_m, "' d='", data, "'/>\n");
  };
  const std::vector<std::vector<Waypoint>> ways = flown_ways(survey_);
  std::vector<Path> tracks;
  for (const auto& way : ways) std::ranges::move(sensed_ways(way), std::back_inserter(tracks));
  const double sweep_m = survey_.options.sweep_distance;
  if (survey_.options.footprint) {
    text += each_of(survey_.plan.flown_bands, "class='flown' fill='#888' opacity='.35'");
    text += join(
        "</g>\n<g class='footprint'>",
        each_of(survey_.plan.bands, "class='w1' fill='#2a9fd6' fill-opacity='.22' stroke='#fff'"),
        no_fly, looks());
  } else {
    text += swath(survey_.request.flown, std::max(sweep_m, survey_.request.flown_swath_m),
                  "class='flown' stroke='#888' opacity='.35'");
    text += join("</g>\n<g class='footprint' display='none'>",
                 swath(tracks, sweep_m, "stroke='#2a9fd6' opacity='.3'"));
  }
  text += "</g>\n<g class='cells'>\n";
  for (const Ring& cell : survey_.plan.cells)
    text += shapes({{cell}}, "class='w1' stroke='#b5a642'");
  text += join("</g>\n", exposed(), "<g class='route'>\n");
  for (std::size_t i = 0; i < survey_.plan.sorties.size(); ++i) text += route(i, ways[i]);
  for (std::size_t i = 0; ways.size() > 1 && i < ways.size(); ++i) {
    if (!survey_.plan.sorties[i].slot || sortie_number(survey_.plan, i) == 1) text += number(i);
  }
  for (const Path& path : survey_.plan.paths()) {
    text += marker(path.back(), 14, "stroke='#fff'") + marker(path.back(), 8, "stroke='#000'");
    text += marker(path.front(), 14, "stroke='#000'") + marker(path.front(), 8, "stroke='#ffd400'");
  }
  text += pad_numbers();
  if (const std::optional<Wing>& wing = survey_.options.wing; wing && wing->runway)
    text += join("<path class='runway transits w2' stroke='#555' d='", trace(wing->runway->path()),
                 "'/>\n");
  return join(text, "</g>\n", ways_home(), line_numbers(), "<g class='gaps'>\n", faults(), "</g>\n",
              options_.proof ? gap_numbers() : "", "</g>\n");
}

std::string wind_picture(const Wind& wind) {
  if (wind.speed_m_s == 0) return "";
  return join(
      "<svg class='wind' width='120' height='40' viewBox='0 0 120 40' role='img' aria-label='Wind'>"
      "<path transform='translate(20 20) rotate(",
      wind.from_deg,
      ")' d='M-2 -16h4V4h6L0 17L-8 4h6z' fill='#1560a8'/>"
      "<g font-family='sans-serif' font-size='13'><text x='42' y='17'>",
      fixed(wind.speed_m_s, 1),
      " m/s</text>"
      "<text x='42' y='33'>from ",
      fixed(wind.from_deg, 0), "°</text></g></svg>\n");
}

}  // namespace boustro::detail
