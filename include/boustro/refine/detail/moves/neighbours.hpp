#pragma once

#include "boustro/refine/detail/patch.hpp"

namespace boustro::detail {

/// What lies this near is next to a lane: a little over its width.
inline constexpr double kNextReaches = 2.6;

/// The legs of that role within `radius_m` of `place`, nearest first.
inline std::vector<std::size_t> legs_by_distance(const IndexedRoute& route, Role role,
                                                 const Segment& place, double radius_m) {
  std::vector<std::pair<double, std::size_t>> ranked;
  for (const std::size_t index : route.legs_near(box_of(place).grown(radius_m))) {
    if (!route.has_role(index, role)) continue;
    const Segment leg = route.leg(index);
    const double away_m = std::min({distance_to(leg, place.from), distance_to(leg, place.to),
                                    distance_to(place, leg.from), distance_to(place, leg.to)});
    if (away_m <= radius_m) ranked.emplace_back(away_m, index);
  }
  std::ranges::sort(ranked);
  std::vector<std::size_t> legs;
  legs.reserve(ranked.size());
  for (const auto& [away_m, index] : ranked) legs.push_back(index);
  return legs;
}

/// Adds up to `count` more links to the ruin, nearest first.
inline void add_links_near(const IndexedRoute& route, const Segment& place, double radius_m,
                           std::size_t count, Ruin& ruin) {
  for (const std::size_t leg : legs_by_distance(route, Role::link, place, radius_m)) {
    const std::size_t first_leg = route.link_around(leg).first + 1;
    if (std::ranges::find(ruin.links, first_leg) != ruin.links.end()) continue;
    if (count-- == 0) return;
    ruin.links.push_back(first_leg);
  }
}

/// Walls of some length near `place`, with free space on their left. Where the wall is ragged or
/// curved, chords across its edges.
inline std::vector<Segment> walls_near(const Boundary& boundary, double reach_m,
                                       const Segment& place, double radius_m, Random& random) {
  constexpr std::size_t kMostWalls = 8;
  const double least_m = kTuning.ruins.least_wall_reaches * reach_m;
  const std::vector<Segment>& edges = boundary.edges();
  std::vector<SegmentGrid::Id> ids = boundary.grid().near(place, radius_m);
  random.shuffle(ids);
  std::vector<Segment> walls;
  for (const SegmentGrid::Id id : ids) {
    Segment wall = edges[id];
    if (std::min({distance_to(wall, place.from), distance_to(wall, place.to),
                  distance_to(place, wall.from)}) > radius_m) {
      continue;
    }
    for (std::size_t next = id + 1;
         length(edges[id]) < least_m && length(wall) < kTuning.ruins.wall_chord_reaches * reach_m &&
         next < edges.size() && edges[next].from == wall.to;
         ++next) {
      wall.to = edges[next].to;
    }
    if (length(wall) >= least_m) walls.push_back(wall);
    if (walls.size() == kMostWalls) break;
  }
  return walls;
}

/// A random leg of that role, the shortest of `draws`. 0 if none turns up.
inline std::size_t draw_leg(const IndexedRoute& route, Role role, std::size_t draws,
                            Random& random) {
  constexpr int kMostAttempts = 64;  // The route may have none.
  std::size_t best = 0;
  for (int attempt = 0; attempt < kMostAttempts && draws > 0; ++attempt) {
    const std::size_t leg = 1 + random.below(route.points().size() - 1);
    if (!route.has_role(leg, role)) continue;
    if (best == 0 || length(route.leg(leg)) < length(route.leg(best))) best = leg;
    --draws;
  }
  return best;
}

}  // namespace boustro::detail
