#include "refine/moves.hpp"

#include "refine/lane_fitter.hpp"

namespace boustro::detail {
namespace {

/// The legs of that role within `radius_m` of `place`, nearest first.
std::vector<std::size_t> legs_by_distance(const IndexedRoute& route, Role role,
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

void add_links_near(const IndexedRoute& route, const Segment& place, double radius_m,
                    std::size_t count, Ruin& ruin) {
  for (const std::size_t leg : legs_by_distance(route, Role::link, place, radius_m)) {
    const std::size_t first_leg = route.link_around(leg).first + 1;
    if (std::ranges::find(ruin.links, first_leg) != ruin.links.end()) continue;
    if (count-- == 0) return;
    ruin.links.push_back(first_leg);
  }
}

/// Walls of some length near `place`. Where the wall is ragged or curved, chords across its edges.
std::vector<Segment> walls_near(const Rules& rules, const Segment& place, double radius_m,
                                Random& random) {
  const Boundary& boundary = rules.airspace.walls();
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
    const double wanted_m = random.between(2, 8) * rules.reach_m;
    for (std::size_t next = id + 1;
         length(edges[id]) < 2 * rules.reach_m && length(wall) < wanted_m && next < edges.size() &&
         edges[next].from == wall.to;
         ++next) {
      wall.to = edges[next].to;
    }
    if (length(wall) >= 2 * rules.reach_m) walls.push_back(wall);
    if (walls.size() == 8) break;
  }
  return walls;
}

/// A random leg of that role, the shortest of `draws`. 0 if none turns up.
std::size_t draw_leg(const IndexedRoute& route, Role role, std::size_t draws, Random& random) {
  std::size_t best = 0;
  for (int attempt = 0; attempt < 64 && draws > 0; ++attempt) {
    const std::size_t leg = 1 + random.below(route.stops().size() - 1);
    if (!route.has_role(leg, role)) continue;
    if (best == 0 || length(route.leg(leg)) < length(route.leg(best))) best = leg;
    --draws;
  }
  return best;
}

Move relink(const Rules& rules, const IndexedRoute& route, Random& random) {
  // Long links are the likeliest to be wrong.
  std::size_t seed = std::max<std::size_t>(1, draw_leg(route, Role::link, 1, random));
  const std::size_t other = draw_leg(route, Role::link, 1, random);
  if (other > 0 && length(route.leg(other)) > length(route.leg(seed))) seed = other;
  const Point place = lerp(route.leg(seed).from, route.leg(seed).to, random.unit());
  Move move{Move::Kind::relink, {{seed}, {}, 3 * rules.reach_m}, {}};
  add_links_near(route, {place, place}, 24 * rules.reach_m, 2 + random.below(8), move.ruin);
  // Lanes that change places do so at both their ends.
  const std::size_t beyond = route.link_around(seed).last + 1;
  if (route.has_role(beyond, Role::lane) && random.chance(0.5)) {
    const Point end = route.leg(beyond).to;
    add_links_near(route, {end, end}, 12 * rules.reach_m, 1 + random.below(4), move.ruin);
  }
  return move;
}

Move relay(const Rules& rules, const IndexedRoute& route, Random& random) {
  const std::size_t seed = draw_leg(route, Role::lane, 1 + random.below(6), random);
  if (seed == 0) return relink(rules, route, random);
  const Segment lane = route.leg(seed);
  const Point place = lerp(lane.from, lane.to, random.unit());
  const double longest_m = length(lane) * random.between(1, 2.5) + 4 * rules.reach_m;
  const std::size_t count = 1 + random.below(1 + random.below(18));
  Move move{Move::Kind::relay, {{}, {seed}, random.between(3, 6) * rules.reach_m}, {}};
  std::vector<std::size_t>& lanes = move.ruin.lanes;
  // Grows from neighbour to neighbour, so that it fills a pocket and stops at long lanes.
  for (std::size_t i = 0; i < lanes.size() && lanes.size() < count; ++i) {
    for (const std::size_t leg :
         legs_by_distance(route, Role::lane, route.leg(lanes[i]), 2.6 * rules.reach_m)) {
      if (lanes.size() < count && length(route.leg(leg)) < longest_m &&
          std::ranges::find(lanes, leg) == lanes.end()) {
        lanes.push_back(leg);
      }
    }
  }
  for (const Point end : {route.leg(lanes.back()).from, route.leg(lanes.back()).to, place}) {
    add_links_near(route, {end, end}, 10 * rules.reach_m, random.below(6), move.ruin);
  }
  if (!rules.direction) move.walls = walls_near(rules, lane, 3 * rules.reach_m, random);
  return move;
}

Move wall_pass(const Rules& rules, const IndexedRoute& route, Random& random) {
  const Point place = route.stops()[random.below(route.stops().size())].at;
  const std::vector<Segment> walls = walls_near(rules, {place, place}, 2 * rules.reach_m, random);
  if (walls.empty() || rules.direction) return relink(rules, route, random);
  const Frame along{walls[0].from, direction_of(walls[0])};
  const double half_m = random.between(4, 24) * rules.reach_m;
  const double middle_m = along.to_local(place).x;
  const Segment wall{along.to_world({std::max(0.0, middle_m - half_m), 0}),
                     along.to_world({std::min(length(walls[0]), middle_m + half_m), 0})};
  Move move{Move::Kind::wall_pass, {{}, {}, 6 * rules.reach_m}, {wall}};
  add_links_near(route, wall, 3 * rules.reach_m, 16, move.ruin);
  add_links_near(route, wall, 12 * rules.reach_m, random.below(4), move.ruin);
  return move.ruin.links.empty() ? relink(rules, route, random) : move;
}

Point draw_direction(const Rules& rules, const Move& move, const Patch& patch, Random& random) {
  if (rules.direction) return *rules.direction;
  const double draw = random.unit();
  if (draw < 0.35 && !move.walls.empty()) {
    const Point along = direction_of(move.walls[random.below(move.walls.size())]);
    return random.chance(0.8) ? along : left_of(along);
  }
  const Stub& stub = patch.stubs[random.below(patch.stubs.size())];
  if (draw > 0.8 && stub.is_lane) return direction_of(stub.lane);
  const Point old = direction_of(patch.dropped_lanes[random.below(patch.dropped_lanes.size())]);
  return random.chance(0.8) ? old : left_of(old);
}

}  // namespace

Move propose_move(const Rules& rules, const IndexedRoute& route, Random& random) {
  const double draw = random.unit();
  if (draw < 0.25) return relink(rules, route, random);
  return draw < 1 - 0.1 ? relay(rules, route, random) : wall_pass(rules, route, random);
}

Pieces lay_pieces(const Rules& rules, const Move& move, const Patch& patch, Random& random) {
  const double reach_m = rules.reach_m;
  LaneFitter fitter{rules, patch.ground};
  Pieces pieces{patch.stubs, {}, {}};
  const auto fit_old_lanes = [&](double growth_m) {
    for (const Segment& lane : patch.loose_lanes) {
      const std::optional<Segment> fitted = fitter.fit_both_ends(lane, std::max(growth_m, 0.0));
      pieces.successors.push_back(fitted ? std::optional{pieces.lanes.size()} : std::nullopt);
      if (fitted) pieces.lanes.push_back(*fitted);
    }
    for (Stub& stub : pieces.stubs) {
      if (stub.is_lane) stub.lane = fitter.fit_end(stub.lane, stub.fixed_m, growth_m);
    }
  };

  if (move.kind == Move::Kind::wall_pass) {
    const Segment& wall = move.walls[0];
    const Frame along{wall.from, direction_of(wall)};
    const double offset_m = reach_m * (random.chance(0.7) ? 1 : random.between(0.3, 1));
    fitter.lay_along({along.to_world({0, offset_m}), along.direction}, {0, length(wall)}, 0,
                     pieces.lanes);
  }
  const bool lays_first = move.kind == Move::Kind::relay && random.chance(0.3);
  if (!lays_first)
    fit_old_lanes(move.kind == Move::Kind::relay && random.chance(0.3) ? 12 * reach_m
                                                                       : 2 * reach_m);
  if (move.kind == Move::Kind::relay) {
    fitter.lay_over(patch.dropped_lanes, draw_direction(rules, move, patch, random), random,
                    pieces.lanes);
  }
  if (lays_first) fit_old_lanes(4 * reach_m);
  if (random.chance(0.7)) fitter.lay_strokes(pieces.lanes);
  return pieces;
}

}  // namespace boustro::detail
