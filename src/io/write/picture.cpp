#include "io/write/picture.hpp"

#include <array>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/motion/detail/flown_path.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/verify/detail/bands.hpp"
#include "io/write/flown.hpp"

namespace boustro::detail {
namespace {

constexpr double kPixelsAcross = 900;

}  // namespace

const char* sortie_colour(std::size_t sortie) {
  constexpr std::array kColours{"#0060a8", "#d55e00", "#007a5a", "#8e44ad", "#a67c00", "#333333"};
  return kColours.at(sortie % kColours.size());
}

std::string duration(double seconds) {
  const long whole = std::lround(seconds);
  return join(whole / 60, " min ", whole % 60 < 10 ? "0" : "", whole % 60, " s");
}

Picture::Picture(const io::Survey& survey, const io::WriteOptions& options, Warp warp)
    : survey_(survey), options_(options), warp_(std::move(warp)) {
  Box box = box_of(survey.free_space.areas);
  for (const Path& path : survey.plan.paths()) box.add(box_of(path));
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

/// An arrow on each lane, and a whisker to the middle of what it sees.
std::string Picture::looks() const {
  const double arrow_m = std::max(size_m().x, size_m().y) / kPixelsAcross * 5;
  std::string data;
  for (const Sortie& sortie : survey_.plan.sorties) {
    const std::vector<Waypoint> corners = flattened(sortie.waypoints);
    for (std::size_t i = 1; i < corners.size(); ++i) {
      const Segment lane{corners[i - 1].position(), corners[i].position()};
      if (corners[i].leg != LegKind::sweep || !corners[i].heading_deg) continue;
      const Frame middle{lerp(lane.from, lane.to, 0.5), direction_of(lane)};
      data += trace({middle.to_world({-arrow_m, arrow_m * 0.6}), middle.origin,
                     middle.to_world({-arrow_m, -arrow_m * 0.6})});
      const Point nose = at_bearing(*corners[i].heading_deg);
      const Strip strip = survey_.options.footprint->strip(nose).value_or(Strip{});
      data += trace(
          {middle.origin, middle.origin + left_of(nose) * ((strip.low_m + strip.high_m) / 2)});
    }
  }
  return join("<path class='looks w1' stroke='#1c1c1c' d='", data, "'/>\n");
}

/// A dot is a line of no length, so that it keeps its size on screen as lines do.
std::string Picture::marker(Point point, double pixels, std::string_view style) const {
  return join("<path class='w", pixels, "' ", style, " d='", trace({point}), "h0'/>\n");
}

std::string Picture::route(std::size_t index, const std::vector<Waypoint>& waypoints) const {
  std::string sweeps;
  std::string turns;
  std::string transits;
  for (std::size_t i = 1; i < waypoints.size(); ++i) {
    std::string& links = waypoints[i].leg == LegKind::turn ? turns : transits;
    std::string& data = waypoints[i].leg == LegKind::sweep ? sweeps : links;
    // One line for each run, or every chord of a turn would begin with a dash.
    const bool goes_on = i > 1 && waypoints[i - 1].leg == waypoints[i].leg;
    if (!goes_on) data += trace({waypoints[i - 1].position()});
    data += join("L", trace({waypoints[i].position()}).substr(1));
  }
  return join("<g stroke='", sortie_colour(index), "'><path class='sweeps w2' d='", sweeps,
              "'/>\n<path class='turns w1' d='", turns, "'/>\n<path class='transits w1' d='",
              transits, "'/></g>\n");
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
  text += no_fly;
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
  text += "</g>\n<g class='route'>\n";
  for (std::size_t i = 0; i < survey_.plan.sorties.size(); ++i) text += route(i, ways[i]);
  for (const Path& path : survey_.plan.paths()) {
    text += marker(path.back(), 14, "stroke='#fff'") + marker(path.back(), 8, "stroke='#000'");
    text += marker(path.front(), 14, "stroke='#000'") + marker(path.front(), 8, "stroke='#ffd400'");
  }
  return join(text, "</g>\n<g class='gaps'>\n", faults(), "</g>\n</g>\n");
}

std::string Picture::timeline() const {
  constexpr double kMostSteps = 20'000;
  const double step_s = std::max(0.25, survey_.plan.summary.flight_time_s / kMostSteps);
  std::string steps;
  double start_s = 0;
  for (std::size_t i = 0; i < survey_.plan.sorties.size(); ++i) {
    double time_s = start_s;
    for (const Waypoint& step : timed_way(survey_.plan.sorties[i], survey_.options, step_s)) {
      const Point at = to_picture(step.position());
      steps += join(steps.empty() ? "[" : ",[", fixed(time_s = start_s + *step.time_s, 2), ",",
                    fixed(at.x, 3), ",", fixed(at.y, 3), ",", i + 1, "]");
    }
    start_s = time_s;
  }
  return join("[", steps, "]");
}

}  // namespace boustro::detail
