#pragma once

#include "boustro/refine/detail/moves/move.hpp"
#include "boustro/refine/detail/moves/neighbours.hpp"

namespace boustro::detail {

/// The Move that lays a pocket of lanes anew, in another direction or at another offset.
struct Refill {
  static constexpr auto kTuned = kTuning.refill;
  /// Taking a patch apart is dear, so it is put together several ways.
  static constexpr int kTries = 3;

  template <FlightCost Costs>
  static std::optional<Refill> propose(const Rules<Costs>& rules, const IndexedRoute& route,
                                       Random& random) {
    const double reach_m = rules.reach_m;
    const std::size_t seed =
        draw_leg(route, Role::lane, 1 + random.below(kTuned.seed_draws), random);
    if (seed == 0) return std::nullopt;
    const Segment lane = route.leg(seed);
    const Point place = lerp(lane.from, lane.to, random.unit());
    const double longest_m =
        length(lane) * kTuned.longest_factor + kTuned.longest_extra_reaches * reach_m;
    const std::size_t count = 1 + random.below(1 + random.below(kTuned.more_lanes));
    Refill move{{{}, {seed}, kTuning.ruins.depth_reaches * reach_m}, {}};
    std::vector<std::size_t>& lanes = move.ruin.lanes;
    // Grows from neighbour to neighbour, so that it fills a pocket and stops at long lanes.
    for (std::size_t i = 0; i < lanes.size() && lanes.size() < count; ++i) {
      for (const std::size_t leg :
           legs_by_distance(route, Role::lane, route.leg(lanes[i]), kNextReaches * reach_m)) {
        if (lanes.size() < count && length(route.leg(leg)) < longest_m &&
            std::ranges::find(lanes, leg) == lanes.end()) {
          lanes.push_back(leg);
        }
      }
    }
    for (const Point end : {route.leg(lanes.back()).from, route.leg(lanes.back()).to, place}) {
      add_links_near(route, {end, end}, kTuning.ruins.link_radius_reaches * reach_m,
                     random.below(kTuned.links), move.ruin);
    }
    if (!rules.direction) {
      move.walls =
          walls_near(rules.airspace.walls(), reach_m, lane, kNextReaches * reach_m, random);
    }
    return move;
  }

  template <FlightCost Costs>
  bool lay(Layout<Costs>& layout, Random& random) const {
    layout.fit_old_lanes();
    const std::vector<Segment>& old = layout.patch.dropped_lanes;
    const Path pocket = layout.fitter.ground_under(old);
    if (pocket.empty()) return true;
    const double widest_m =
        (static_cast<double>(old.size()) + kTuned.most_more_lines) * 2 * layout.rules.reach_m;
    constexpr int kDirectionDraws = 4;
    for (int draw = 0; draw < kDirectionDraws; ++draw) {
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
    const bool follows_wall = !walls.empty() && random.chance(kTuned.wall_direction_share);
    const std::vector<Segment>& guides = follows_wall ? walls : patch.dropped_lanes;
    return direction_of(guides[random.below(guides.size())]);
  }

  Ruin ruin;
  std::vector<Segment> walls;
};

}  // namespace boustro::detail
