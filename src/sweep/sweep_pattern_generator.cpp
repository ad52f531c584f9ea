#include "boustro/sweep/sweep_pattern_generator.hpp"

#include "decompose/cell_shape.hpp"
#include "geometry/rings.hpp"
#include "support/text.hpp"

namespace boustro {
namespace {

using namespace detail;

/// Where the line at height `y` meets the ring, from left to right.
Segment chord_at(const Ring& ring, double y) {
  Segment chord{{kInfinity, y}, {-kInfinity, y}};
  const auto add = [&](Point point) {
    if (point.x < chord.from.x) chord.from = point;
    if (point.x > chord.to.x) chord.to = point;
  };
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point a = ring[i];
    const Point b = ring[(i + 1) % ring.size()];
    if (std::abs(a.y - y) <= 4 * kNoiseM) {
      add(a);
    } else if ((a.y > y) != (b.y > y)) {
      add(lerp(a, b, (y - a.y) / (b.y - a.y)));
    }
  }
  return chord;
}

std::vector<Segment> lanes_across(Ring ring, Point direction, double sweep_distance_m) {
  const Frame frame{ring[0], direction};
  for (Point& vertex : ring) vertex = frame.to_local(vertex);
  Ring by_height = ring;
  std::ranges::stable_sort(by_height, {}, &Point::y);
  const double top = by_height.back().y;
  double y = by_height.front().y;
  std::vector<Segment> lanes{chord_at(ring, y)};
  while (y < top - 4 * kNoiseM) {
    double next_y = std::min(y + sweep_distance_m, top);
    const Segment next = chord_at(ring, next_y);
    const auto stray = std::ranges::find_if(by_height, [&](Point vertex) {
      return vertex.y > y + 4 * kNoiseM && vertex.y < next_y &&
             std::min(distance_to(lanes.back(), vertex), distance_to(next, vertex)) >
                 sweep_distance_m;
    });
    if (stray != by_height.end()) next_y = stray->y;
    y = next_y;
    lanes.push_back(chord_at(ring, y));
  }
  for (Segment& lane : lanes) lane = {frame.to_world(lane.from), frame.to_world(lane.to)};
  return lanes;
}

SweepPattern backwards(SweepPattern pattern) {
  std::ranges::reverse(pattern.lanes);
  for (Segment& lane : pattern.lanes) std::swap(lane.from, lane.to);
  return pattern;
}

}  // namespace

SweepPatternGenerator::SweepPatternGenerator(VisibilityGraph graph, double sweep_distance_m)
    : graph_(std::move(graph)), sweep_distance_m_(sweep_distance_m) {
  require_positive(sweep_distance_m, "the sweep distance (--sweep-distance)");
}

std::vector<SweepPattern> SweepPatternGenerator::along(const Cell& cell, Point direction) const {
  const std::vector<Segment> lanes = lanes_across(cell.outline, direction, sweep_distance_m_);
  const CostModel& cost = graph_.cost_model();
  std::vector<SweepPattern> patterns;
  for (const std::size_t parity : {0U, 1U}) {
    SweepPattern pattern{lanes, 0};
    for (std::size_t i = 0; i < lanes.size(); ++i) {
      Segment& lane = pattern.lanes[i];
      if (i % 2 != parity) std::swap(lane.from, lane.to);
      if (i > 0)
        pattern.cost += cost.path_cost(graph_.shortest_path(pattern.lanes[i - 1].to, lane.from));
      pattern.cost += cost.leg_cost(lane.from, lane.to);
    }
    patterns.push_back(pattern);
    patterns.push_back(backwards(std::move(pattern)));
  }
  return patterns;
}

std::vector<SweepPattern> SweepPatternGenerator::all_directions(const Cell& cell) const {
  std::vector<SweepPattern> patterns;
  for (const Point direction : sweepable_directions(cell, cell.outline.size())) {
    std::ranges::move(along(cell, direction), std::back_inserter(patterns));
  }
  return patterns;
}

SweepPattern SweepPatternGenerator::one_direction(const Cell& cell) const {
  return along(cell, direction_of_least_altitude(cell)).front();
}

}  // namespace boustro
