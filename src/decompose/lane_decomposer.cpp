#include "boustro/decompose/decomposer.hpp"
#include "decompose/lane_layout.hpp"
#include "decompose/lane_regions.hpp"
#include "geometry/rings.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace boustro {
namespace {

using namespace detail;

/// The region laid in each of its first `tries` directions, cheapest first.
std::vector<LaneLayout> layouts_of(const LaneRegion& region, std::size_t tries,
                                   std::span<const Segment> walls,
                                   const DecompositionRequest& request) {
  std::vector<LaneLayout> layouts(std::min(tries, region.directions.size()));
  parallel_for(layouts.size(), request.threads, [&](std::size_t i) {
    layouts[i] =
        lay_lanes(region.edges, walls, region.directions[i], request.sweep_distance, request.cost);
  });
  std::ranges::stable_sort(layouts, {}, &LaneLayout::estimated_cost);
  return layouts;
}

}  // namespace

std::vector<Decomposition> LaneDecomposer::decompose(const DecompositionRequest& request) {
  require_positive(request.sweep_distance, "the sweep distance (--sweep-distance)");
  if (request.target.empty()) return {Decomposition{}};
  const std::vector<Segment> walls = edges_of({&request.free_space, 1});
  const RegionFinder finder{request.sweep_distance, request.cost};

  LaneRegion whole = finder.whole(request.target);
  if (request.direction) whole.directions = {*request.direction};
  std::vector<LaneLayout> layouts = layouts_of(whole, 4 + request.alternatives, walls, request);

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
      const LaneLayout best = layouts_of(region, 4, walls, request).front();
      mixed.lanes.insert(mixed.lanes.end(), best.lanes.begin(), best.lanes.end());
      mixed.estimated_cost += best.estimated_cost;
    }
    std::ranges::stable_sort(layouts, {}, &LaneLayout::estimated_cost);
  }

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

}  // namespace boustro
