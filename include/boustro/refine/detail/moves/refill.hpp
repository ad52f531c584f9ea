#pragma once

#include "boustro/refine/detail/moves/move.hpp"
#include "boustro/refine/detail/moves/neighbours.hpp"

namespace boustro::detail {

/// The Move that lays a pocket of lanes anew, in another direction or at another offset.
struct Refill {
  static constexpr auto kTuned = kTuning.refill;

  template <FlightCost Costs>
  static std::optional<Refill> propose(const Rules<Costs>& rules, const IndexedRoute& route,
                                       const Focus& focus, Random& random) {
    const double reach_m = rules.reach_m;
    const std::size_t seed = draw_leg(
        route, Role::lane, focus.least_seed_draws + random.below(kTuned.more_seed_draws), random);
    if (seed == 0) return std::nullopt;
    const Segment lane = route.leg(seed);
    const Point place = lerp(lane.from, lane.to, random.unit());
    const double longest_m =
        length(lane) * kTuned.longest_factor.draw(random) + kTuned.longest_extra_reaches * reach_m;
    const std::size_t count = 1 + random.below(1 + random.below(kTuned.more_lanes));
    Refill move{{{}, {seed}, kTuned.depth_reaches.draw(random) * reach_m}, {}};
    std::vector<std::size_t>& lanes = move.ruin.lanes;
    // Grows from neighbour to neighbour, so that it fills a pocket and stops at long lanes.
    for (std::size_t i = 0; i < lanes.size() && lanes.size() < count; ++i) {
      for (const std::size_t leg : legs_by_distance(route, Role::lane, route.leg(lanes[i]),
                                                    kTuned.neighbour_reaches * reach_m)) {
        if (lanes.size() < count && length(route.leg(leg)) < longest_m &&
            std::ranges::find(lanes, leg) == lanes.end()) {
          lanes.push_back(leg);
        }
      }
    }
    for (const Point end : {route.leg(lanes.back()).from, route.leg(lanes.back()).to, place}) {
      add_links_near(route, {end, end}, kTuned.link_radius_reaches * reach_m,
                     random.below(kTuned.links), move.ruin);
    }
    if (!rules.direction) {
      move.walls = walls_near(rules.airspace.walls(), reach_m, lane,
                              kTuned.wall_radius_reaches * reach_m, random);
    }
    return move;
  }

  template <FlightCost Costs>
  bool lay(Layout<Costs>& layout, Random& random) const {
    const bool lays_first = random.chance(kTuned.lays_first_chance);
    if (!lays_first) {
      layout.fit_old_lanes(random.chance(kTuned.long_growth_chance)
                               ? kTuned.long_growth_reaches
                               : kTuning.fitting.growth_reaches);
    }
    if (!lay_pocket(layout, random)) return false;
    if (lays_first) layout.fit_old_lanes(kTuned.growth_after_reaches);
    return true;
  }

  template <FlightCost Costs>
  bool lay_pocket(Layout<Costs>& layout, Random& random) const {
    const std::vector<Segment>& old = layout.patch.dropped_lanes;
    const Path pocket = layout.fitter.ground_under(old);
    if (pocket.empty()) return true;
    const double widest_m =
        (static_cast<double>(old.size()) + kTuned.most_more_lines) * 2 * layout.rules.reach_m;
    for (int draw = 0; draw < kTuned.direction_draws; ++draw) {
      const Frame frame{old.front().from, layout.rules.direction
                                              ? *layout.rules.direction
                                              : draw_direction(layout.patch, random)};
      const Box extent = extent_in(frame, pocket);
      if (extent.size().y > widest_m) continue;
      layout.fitter.lay_over(frame, extent, random, layout.laid.lanes);
      return true;
    }
    return false;
  }

  [[nodiscard]] Point draw_direction(const Patch& patch, Random& random) const {
    const auto along_or_across = [&](const std::vector<Segment>& guides) {
      const Point along = direction_of(guides[random.below(guides.size())]);
      return random.chance(kTuned.parallel_chance) ? along : left_of(along);
    };
    const double draw = random.unit();
    if (draw < kTuned.wall_direction_share && !walls.empty()) return along_or_across(walls);
    const Stub& stub = patch.stubs[random.below(patch.stubs.size())];
    if (draw > 1 - kTuned.neighbour_direction_share && stub.is_lane) return direction_of(stub.lane);
    return along_or_across(patch.dropped_lanes);
  }

  Ruin ruin;
  std::vector<Segment> walls;
};

}  // namespace boustro::detail
