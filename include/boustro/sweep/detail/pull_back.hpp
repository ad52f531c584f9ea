#pragma once

#include <vector>

#include "boustro/decompose/decomposition.hpp"
#include "boustro/decompose/detail/cell_shape.hpp"
#include "boustro/geometry/detail/rings.hpp"

namespace boustro::detail {

inline constexpr double kTouchM = 8 * kNoiseM;

/// The cell's edge at its right-hand extreme, seen along `direction`. It may have no length.
inline Segment base_of(const Ring& ring, Point direction) {
  const Frame frame{ring[0], direction};
  const double bottom = extent_across(ring, direction).low;
  Box base;
  for (const Point vertex : ring) {
    if (frame.to_local(vertex).y < bottom + kTouchM) base.add(frame.to_local(vertex));
  }
  return {frame.to_world(base.low), frame.to_world({base.high.x, base.low.y})};
}

inline bool lies_on(const Segment& part, const Segment& whole) {
  return length(part) > kTouchM && distance_to(whole, part.from) < kTouchM &&
         distance_to(whole, part.to) < kTouchM;
}

inline Ring without_base(const Ring& ring, Point direction, double depth_m) {
  const double floor = extent_across(ring, direction).low + depth_m;
  const Ring kept = cleaned(left_part(ring, ring[0] + left_of(direction) * floor, direction));
  return kept.empty() ? ring : kept;
}

inline Ring raised(const Ring& ring, Point direction, double sweep_distance_m) {
  if (extent_across(ring, direction).size() <= sweep_distance_m + kPromiseM) {
    const Segment far_edge = base_of(ring, -direction);
    return {far_edge.to, far_edge.from};
  }
  // Where the cell flares out, the neighbour's lane is too short to see all that is given up.
  const Ring rest = without_base(ring, direction, sweep_distance_m);
  const double flare_m = length(base_of(rest, direction)) - length(base_of(ring, direction));
  return flare_m > 2 * sweep_distance_m ? without_base(ring, direction, sweep_distance_m / 2)
                                        : rest;
}

/// Two cells would both sweep the cut between them. This pulls the one with the shorter edge back
/// from it by a sweep distance, or by half of one where it flares out. A cell that is
/// thinner than that shrinks to its far edge.
inline std::vector<Cell> pulled_back_from_shared_edges(std::vector<Cell> cells,
                                                       double sweep_distance_m) {
  std::vector<Segment> bottoms;
  std::vector<Segment> tops;
  for (const Cell& cell : cells) {
    bottoms.push_back(base_of(cell.outline, cell.sweep_direction));
    tops.push_back(base_of(cell.outline, -cell.sweep_direction));
  }
  for (std::size_t i = 0; i < cells.size(); ++i) {
    Cell& cell = cells[i];
    bool yields_bottom = false;
    bool yields_top = false;
    for (std::size_t other = 0; other < cells.size(); ++other) {
      if (other == i) continue;
      yields_bottom = yields_bottom || lies_on(bottoms[i], tops[other]);
      yields_top =
          yields_top || (lies_on(tops[i], bottoms[other]) && !lies_on(bottoms[other], tops[i]));
    }
    if (yields_bottom) cell.outline = raised(cell.outline, cell.sweep_direction, sweep_distance_m);
    if (yields_top) cell.outline = raised(cell.outline, -cell.sweep_direction, sweep_distance_m);
  }
  return cells;
}

}  // namespace boustro::detail
