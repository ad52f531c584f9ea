#include "boustro/wing/detail/swathes.hpp"

namespace boustro::detail {
namespace {

/// Where the edges run within the band, and where its middle line lies between them.
Intervals spans_within(std::span<const Segment> edges, Interval band) {
  Intervals spans;
  std::vector<double> crossings;
  for (auto [low, high] : edges) {
    if (low.y > high.y) std::swap(low, high);
    if (high.y <= band.low || low.y >= band.high) continue;
    const auto x_at = [from = low, to = high](double y) {
      return std::lerp(from.x, to.x, (y - from.y) / (to.y - from.y));
    };
    const auto [first, last] = std::minmax(
        {low.y < band.low ? x_at(band.low) : low.x, high.y > band.high ? x_at(band.high) : high.x});
    spans.push_back({first, last});
    if (low.y <= band.middle() && high.y > band.middle()) crossings.push_back(x_at(band.middle()));
  }
  std::ranges::sort(crossings);
  for (std::size_t i = 1; i < crossings.size(); i += 2)
    spans.push_back({crossings[i - 1], crossings[i]});
  merge(spans, kNoiseM);
  return spans;
}

}  // namespace

std::optional<double> swathe_width_m(const SteadyPass& pass, Point axis) {
  std::optional<double> width_m;
  for (const Point course : {axis, -axis}) {
    if (const std::optional<Interval> strip = pass.strip(course))
      width_m = std::min(width_m.value_or(kInfinity), strip->size() - 2 * pass.precision_m);
  }
  return width_m > 0.0 ? width_m : std::nullopt;
}

std::vector<Swathe> swathes_on(const Grid& grid, double width_m, const Region& ground) {
  std::vector<Segment> edges = edges_of(ground);
  for (Segment& edge : edges) edge = {grid.frame.to_local(edge.from), grid.frame.to_local(edge.to)};
  const double last_y = box_of(edges).high.y + width_m / 2;
  const double half_m = width_m / 2 - kPromiseM / 5;
  std::vector<Swathe> swathes;
  for (int line = 1; grid.y_of(line) < last_y; ++line) {
    const double y = grid.y_of(line);
    Intervals spans = spans_within(edges, {y - half_m, y + half_m});
    if (spans.empty()) continue;
    swathes.push_back(
        {{grid.frame.to_world({0, y}), grid.frame.direction}, width_m, std::move(spans), line});
  }
  return swathes;
}

std::vector<Swathe> swathes_across(const Region& ground, Point axis, double width_m, double share) {
  const Frame frame{ground[0].outline[0], axis};
  const Box box = extent_in(frame, ground);
  const double count = std::max(1.0, std::ceil((box.size().y - kPromiseM / 10) / width_m));
  const double slack_m = count * width_m - box.size().y;
  // Strips that just touch trip up the unions of a GIS.
  const double overlap_m = std::clamp(slack_m / count, 0.0, kPromiseM);
  const double first_y = box.low.y - share * (slack_m - (count - 1) * overlap_m) + width_m / 2;
  std::vector<Swathe> swathes =
      swathes_on({{frame.to_world({0, first_y}), axis}, width_m - overlap_m}, width_m, ground);
  for (Swathe& swathe : swathes) swathe.line = 0;
  return swathes;
}

std::vector<Point> axes_for(const Region& ground, int steps) {
  constexpr std::size_t kEdges = 8;
  Path vertices;
  for (const Polygon& polygon : ground)
    vertices.insert(vertices.end(), polygon.outline.begin(), polygon.outline.end());
  std::vector<Point> axes =
      edge_directions(edges_of(convex_hull(std::move(vertices))), kEdges, 1e-3);
  for (int i = 0; i < steps; ++i) axes.push_back(at_bearing(180.0 * i / steps));
  return axes;
}

double rough_time_s(std::span<const Swathe> swathes, double turn_m, const WindTriangle& speeds) {
  double total_s = 0;
  const Swathe* before = nullptr;
  for (const Swathe& swathe : swathes) {
    Intervals spans = swathe.spans;
    merge(spans, turn_m);
    double flown_m = 0;
    for (const Interval span : spans) flown_m += span.size() + turn_m;
    // One end of each lane is flown on to where the next begins.
    if (before != nullptr && before->frame.direction == swathe.frame.direction) {
      flown_m += (std::abs(spans.front().low - before->spans.front().low) +
                  std::abs(spans.back().high - before->spans.back().high)) /
                 2;
    }
    const Point axis = swathe.frame.direction;
    total_s +=
        flown_m * (1 / speeds.ground_speed_m_s(axis) + 1 / speeds.ground_speed_m_s(-axis)) / 2;
    before = &swathe;
  }
  return total_s;
}

Point quickest_axis(const Region& ground, const SteadyPass& pass, const WindTriangle& speeds) {
  constexpr int kSteps = 90;
  const double turn_m = pass.turning.value().turn_m() + 2 * pass.footprint.run_in_m();
  return std::ranges::min(axes_for(ground, kSteps), {}, [&](Point axis) {
    const std::optional<double> width_m = swathe_width_m(pass, axis);
    return width_m ? rough_time_s(swathes_across(ground, axis, *width_m, 0.5), turn_m, speeds)
                   : kInfinity;
  });
}

}  // namespace boustro::detail
