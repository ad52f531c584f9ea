#pragma once

#include "boustro/decompose/decomposition.hpp"
#include "boustro/decompose/detail/lane_layout.hpp"
#include "boustro/decompose/detail/lane_regions.hpp"
#include "boustro/decompose/detail/winding_lanes.hpp"
#include "boustro/support/detail/parallel.hpp"
#include "boustro/support/detail/text.hpp"

namespace boustro::detail {

/// The region laid in each of its first `tries` directions, cheapest first.
template <FlightCost Costs>
std::vector<LaneLayout> layouts_of(const LaneRegion& region, std::size_t tries,
                                   std::span<const Segment> walls,
                                   const DecompositionRequest& request, const Costs& cost) {
  std::vector<LaneLayout> layouts(std::min(tries, region.directions.size()));
  parallel_for(layouts.size(), request.threads, [&](std::size_t i) {
    layouts[i] = lay_lanes(region.edges, walls, region.directions[i], request.sweep_distance, cost);
  });
  std::ranges::stable_sort(layouts, {}, &LaneLayout::estimated_cost);
  return layouts;
}

/// Whole layouts in the best few directions, one with a direction for each region, and those that
/// follow a winding strip.
template <FlightCost Costs>
std::vector<Decomposition> lane_decompositions(const DecompositionRequest& request,
                                               const Costs& cost) {
  require_positive(request.sweep_distance, {"the sweep distance", Setting::sweep_distance});
  if (request.target.empty()) return {Decomposition{}};
  const std::vector<Segment> walls = edges_of({&request.free_space, 1});
  const RegionFinder finder{request.sweep_distance, cost};

  LaneRegion whole = finder.whole(request.target);
  if (request.direction) whole.directions = {*request.direction};
  std::vector<LaneLayout> layouts =
      layouts_of(whole, 2 + request.alternatives, walls, request, cost);

  std::vector<LaneRegion> regions;
  for (const Polygon& polygon : request.target) {
    for (LaneRegion& region :
         request.direction ? std::vector{finder.whole({&polygon, 1})} : finder.divided(polygon)) {
      if (request.direction) region.directions = whole.directions;
      regions.push_back(std::move(region));
    }
  }
  if (regions.size() > 1) {
    LaneLayout& mixed = layouts.emplace_back();
    for (const LaneRegion& region : regions) {
      const LaneLayout best = layouts_of(region, 3, walls, request, cost).front();
      mixed.lanes.insert(mixed.lanes.end(), best.lanes.begin(), best.lanes.end());
      mixed.estimated_cost += best.estimated_cost;
    }
  }
  if (!request.direction) {
    std::ranges::move(
        winding_layouts(request.target, request.free_space, request.sweep_distance, cost),
        std::back_inserter(layouts));
  }
  std::ranges::stable_sort(layouts, {}, &LaneLayout::estimated_cost);

  constexpr double kHopeless = 1.06;  // Refinement does not make up for more.
  std::vector<Decomposition> decompositions;
  for (LaneLayout& layout : layouts) {
    if (!decompositions.empty() &&
        (decompositions.size() >= request.alternatives ||
         layout.estimated_cost > kHopeless * layouts[0].estimated_cost)) {
      break;
    }
    decompositions.push_back({.lanes = std::move(layout.lanes)});
  }
  return decompositions;
}

#ifdef BOUSTRO_COMPILED
extern template std::vector<Decomposition> lane_decompositions(const DecompositionRequest&,
                                                               const CostModel&);
#endif

}  // namespace boustro::detail
