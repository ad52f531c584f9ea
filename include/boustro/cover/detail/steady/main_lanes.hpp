#pragma once

#include "boustro/cover/detail/steady/steady_lane.hpp"
#include "boustro/decompose/detail/slabs.hpp"
#include "boustro/decompose/detail/winding_strip.hpp"
#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/support/detail/parallel.hpp"

namespace boustro::detail {

struct SteadyLayout {
  std::vector<SteadyLane> lanes;
  /// With a guess at the ground that they leave for other directions, and without transits.
  double estimated_cost = 0;

  void add(const SteadyLayout& more) {
    std::ranges::copy(more.lanes, std::back_inserter(lanes));
    estimated_cost += more.estimated_cost;
  }
};

/// The fewest lanes that see all they can of the `needed` stretches of the strip about `y`.
inline SteadyLayout lanes_of_strip(const SteadyRules& rules, const Sighting& sighting, double y,
                                   const Intervals& needed) {
  SteadyLayout layout;
  if (needed.empty()) return layout;
  const std::vector<Interval> sights = sighting.sights(
      rules.airspace, y, {needed.front().low - kPromiseM, needed.back().high + kPromiseM});
  Intervals seeable = sights;
  merge(seeable);
  const Intervals hidden = difference(needed, seeable);
  const Intervals open = difference(needed, hidden);
  double from = -kInfinity;
  for (auto part = open.begin(); part != open.end();) {
    from = std::max(from, part->low);
    double farthest = from;
    for (const Interval sight : sights) {
      if (sight.low <= from) farthest = std::max(farthest, sight.high);
    }
    while (part + 1 != open.end() && (part + 1)->low < farthest &&
           (part + 1)->low - part->high < sighting.bridge_m())
      ++part;
    const Interval x{from, std::min(part->high, farthest)};
    if (x.size() > SteadyLane::kForgivenM) {
      layout.lanes.push_back({sighting, y, x});
      layout.estimated_cost += rules.lane_cost(sighting, x.size());
    }
    if (x.high >= part->high || x.size() <= 0) ++part;
    from = x.high;
  }
  // A lane in another direction mostly serves the ends of a few strips.
  constexpr double kShareOfLane = 0.5;
  constexpr double kDetour = 3;
  for (const Interval part : hidden) {
    if (part.size() > kPromiseM)
      layout.estimated_cost += kShareOfLane * rules.lane_cost(sighting, kDetour * part.size());
  }
  return layout;
}

/// Parallel lanes over the ground within those edges. Unless it is `quick`, the strips are shifted
/// and overlapped to suit the obstacles.
inline SteadyLayout lanes_in_direction(const SteadyRules& rules, std::span<const Segment> ground,
                                       Point direction, bool is_quick = false) {
  if (ground.empty()) return {};
  Sighting sighting{rules.pass, {{}, direction}};
  if (sighting.sides.empty()) return {{}, kInfinity};
  const Slabs slabs{ground, {}, direction, sighting.width_m};
  sighting.frame = slabs.frame();
  const auto below = [&](int top) {
    return lanes_of_strip(rules, sighting, top * slabs.slab_m() - sighting.width_m / 2,
                          slabs.ground_below(top));
  };
  SteadyLayout layout;
  if (is_quick) {
    for (int bottom = 0; bottom < slabs.count(); bottom += kSlabsPerSwath)
      layout.add(below(bottom + kSlabsPerSwath));
    return layout;
  }
  for (const int top :
       cheapest_swaths(slabs, [&](int one) { return below(one).estimated_cost; }).tops)
    layout.add(below(top));
  return layout;
}

/// Each stretch of a winding strip in its own direction.
inline SteadyLayout lanes_round_bends(const SteadyRules& rules, const Region& ground,
                                      const std::vector<Segment>& rungs) {
  const Path middle = line_along(rungs, 0.5);
  const std::vector<std::size_t> kept = salient_vertices(middle, rules.pass.width_m / 4);
  SteadyLayout layout;
  for (std::size_t i = 1; i < kept.size(); ++i) {
    const Point direction = unit(middle[kept[i]] - middle[kept[i - 1]]);
    Path corners;
    for (const std::size_t end : {kept[i - 1], kept[i]}) {
      // Past the sides, and past the strip's own ends.
      const auto [right, left] = rungs[end];
      const double on_m = end == 0 ? -length(rungs[end]) : 0;
      const Point shift = direction * (end + 1 == rungs.size() ? length(rungs[end]) : on_m);
      corners.insert(corners.end(),
                     {lerp(right, left, -0.3) + shift, lerp(right, left, 1.3) + shift});
    }
    const Region part = intersection(ground, {{convex_hull(corners)}});
    layout.add(lanes_in_direction(rules, edges_of(part), direction));
  }
  return layout;
}

inline std::vector<Point> directions_worth_trying(const Region& ground, double width_m) {
  constexpr double kSameRadians = 0.3 * kRadiansPerDegree;
  constexpr int kStepDeg = 5;
  std::vector<Segment> edges;
  Path vertices;
  for (Ring& ring : rings_of(ground)) {
    ring.push_back(ring.front());
    Path simple;
    for (const std::size_t i : salient_vertices(ring, width_m / 6)) simple.push_back(ring[i]);
    std::ranges::copy(legs_of(simple), std::back_inserter(edges));
    std::ranges::copy(simple, std::back_inserter(vertices));
  }
  std::vector<Point> all = edge_directions(edges, 16, kSameRadians);
  std::ranges::copy(edge_directions(edges_of(convex_hull(vertices)), 8, kSameRadians),
                    std::back_inserter(all));
  for (int degrees = 0; degrees < 180; degrees += kStepDeg) all.push_back(at_bearing(degrees));
  std::vector<Point> distinct;
  for (const Point direction : all) {
    if (std::ranges::none_of(distinct,
                             [&](Point other) { return is_along(direction, other, 0.1); }))
      distinct.push_back(direction);
  }
  return distinct;
}

/// The most promising layouts of main lanes: `count` at most, and one at least.
inline std::vector<SteadyLayout> main_layouts(const SteadyRules& rules, const Region& ground,
                                              std::size_t count, unsigned threads) {
  const std::vector<Segment> edges = edges_of(ground);
  const auto price = [&, ground_m2 = area_m2(ground)](const SteadyLayout& layout) {
    double seen_m = 0;
    for (const SteadyLane& lane : layout.lanes) seen_m += lane.x.size();
    return layout.estimated_cost * waste_factor(rules.pass, seen_m, ground_m2);
  };
  std::vector<Point> directions;
  if (rules.pass.axis) {
    // Laid from either side, the strips fall differently.
    directions = {*rules.pass.axis, -*rules.pass.axis};
  } else {
    const std::vector<Point> all = directions_worth_trying(ground, rules.pass.width_m);
    std::vector<std::pair<double, Point>> ranked(all.size());
    parallel_for(all.size(), threads, [&](std::size_t i) {
      ranked[i] = {price(lanes_in_direction(rules, edges, all[i], true)), all[i]};
    });
    std::ranges::sort(ranked);
    for (std::size_t i = 0; i < std::min(ranked.size(), 2 * count + 2); ++i)
      directions.push_back(ranked[i].second);
  }
  std::vector<SteadyLayout> layouts(directions.size());
  parallel_for(layouts.size(), threads, [&](std::size_t i) {
    layouts[i] = lanes_in_direction(rules, edges, directions[i]);
  });
  if (!rules.pass.axis && ground.size() == 1) {
    if (const auto rungs = winding_rungs(ground[0], rules.pass.width_m / 50); !rungs.empty())
      layouts.push_back(lanes_round_bends(rules, ground, rungs));
  }
  std::ranges::stable_sort(layouts, {}, price);
  layouts.resize(std::min(layouts.size(), count));
  return layouts;
}

}  // namespace boustro::detail
