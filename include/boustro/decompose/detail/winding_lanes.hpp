#pragma once

#include "boustro/decompose/detail/lane_layout.hpp"
#include "boustro/decompose/detail/winding_strip.hpp"
#include "boustro/visibility/detail/airspace.hpp"

namespace boustro::detail {

/// The greatest width of a strip, square to its length.
inline double greatest_width_m(const std::vector<Segment>& rungs) {
  const Path middle = line_along(rungs, 0.5);
  double most_m = 0;
  for (std::size_t i = 1; i < rungs.size(); ++i) {
    if (distance(middle[i - 1], middle[i]) < kPromiseM) continue;
    for (const Segment& rung : {rungs[i - 1], rungs[i]})
      most_m =
          std::max(most_m, std::abs(cross(unit(middle[i] - middle[i - 1]), rung.to - rung.from)));
  }
  return most_m;
}

/// The fewest lanes that span a strip.
inline int least_lanes(const std::vector<Segment>& rungs, double sweep_distance_m) {
  return static_cast<int>(greatest_width_m(rungs) / sweep_distance_m - kPromiseM) + 1;
}

/// So many lines that follow a strip, from its right side on, with as few corners as their overlap
/// allows.
inline std::vector<Path> lines_along(const std::vector<Segment>& rungs, int count,
                                     double sweep_distance_m) {
  const double apart_m = greatest_width_m(rungs) / count;
  const double stray_m = std::clamp((sweep_distance_m - apart_m) / 2, sweep_distance_m / 100,
                                    std::max(apart_m / 2, sweep_distance_m / 100));
  std::vector<Path> lines;
  for (int lane = 0; lane < count; ++lane) {
    const Path fine = line_along(rungs, (lane + 0.5) / count);
    Path& line = lines.emplace_back();
    for (const std::size_t i : salient_vertices(fine, stray_m)) line.push_back(fine[i]);
  }
  return lines;
}

/// The parts of the leg that lie in free space.
inline std::vector<Segment> free_parts(const Segment& leg, const Airspace& airspace) {
  const Frame frame{leg.from, direction_of(leg)};
  std::vector<Segment> parts;
  for (const Interval part : airspace.chords(frame, 0, {0, length(leg)}))
    parts.push_back({frame.to_world({part.low, 0}), frame.to_world({part.high, 0})});
  return parts;
}

template <FlightCost Costs>
LaneLayout lanes_along(const std::vector<Segment>& rungs, int count, const Airspace& airspace,
                       double sweep_distance_m, const Costs& cost) {
  const double turn_cost = cost.leg_cost(sweep_distance_m);
  LaneLayout layout;
  for (const Path& line : lines_along(rungs, count, sweep_distance_m)) {
    layout.estimated_cost += turn_cost;
    for (const Segment& leg : legs_of(line)) {
      const std::vector<Segment> parts = free_parts(leg, airspace);
      for (const Segment& part : parts) {
        if (length(part) > sweep_distance_m / 4) layout.lanes.push_back(part);
      }
      // An obstacle on the way costs a detour.
      layout.estimated_cost += cost.leg_cost(length(leg)) +
                               2 * turn_cost * std::max(0.0, static_cast<double>(parts.size()) - 1);
    }
  }
  return layout;
}

inline bool reaches_every_vertex(std::span<const Segment> lanes, const Region& target,
                                 double within_m) {
  const SegmentGrid grid{lanes};
  return std::ranges::all_of(edges_of(target), [&](const Segment& edge) {
    const auto is_near = [&](SegmentGrid::Id id) {
      return distance_to(lanes[id], edge.from) <= within_m;
    };
    return grid.any_along({edge.from, edge.from}, is_near, within_m);
  });
}

/// Layouts that follow the ground along its length, if it is one winding strip. A lane more than
/// the least may pay, as each can then cut more corners.
template <FlightCost Costs>
std::vector<LaneLayout> winding_layouts(const Region& target, const Polygon& free_space,
                                        double sweep_distance_m, const Costs& cost) {
  if (target.size() != 1) return {};
  const std::vector<Segment> rungs = winding_rungs(target[0], sweep_distance_m / 50);
  if (rungs.empty()) return {};
  const Airspace airspace{free_space};
  const int least = least_lanes(rungs, sweep_distance_m);
  std::vector<LaneLayout> layouts;
  for (const int count : {least, least + 1}) {
    LaneLayout layout = lanes_along(rungs, count, airspace, sweep_distance_m, cost);
    // Lanes that follow what only looks like a strip leave much out, and so seem cheap.
    if (reaches_every_vertex(layout.lanes, target, 2 * sweep_distance_m))
      layouts.push_back(std::move(layout));
  }
  return layouts;
}

}  // namespace boustro::detail
