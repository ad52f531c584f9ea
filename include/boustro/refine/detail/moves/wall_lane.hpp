#pragma once

#include "boustro/refine/detail/moves/move.hpp"
#include "boustro/refine/detail/moves/neighbours.hpp"

namespace boustro::detail {

/// The Move that adds a lane along a wall, which lets the lanes that meet the wall end sooner.
struct WallLane {
  static constexpr auto kTuned = kTuning.wall_lane;
  static constexpr int kTries = 1;

  template <FlightCost Costs>
  static std::optional<WallLane> propose(const Rules<Costs>& rules, const IndexedRoute& route,
                                         Random& random) {
    const double reach_m = rules.reach_m;
    const Point place = route.points()[random.below(route.points().size())].at;
    const std::vector<Segment> walls =
        walls_near(rules.airspace.walls(), reach_m, {place, place}, kNextReaches * reach_m, random);
    if (walls.empty() || !rules.allows_wall_lanes) return std::nullopt;
    const Frame along{walls[0].from, direction_of(walls[0])};
    const double half_m = kTuned.half_length_reaches * reach_m;
    const double middle_m = along.to_local(place).x;
    const Segment wall{along.to_world({std::max(0.0, middle_m - half_m), 0}),
                       along.to_world({std::min(length(walls[0]), middle_m + half_m), 0})};
    Ruin ruin{{}, {}, kTuned.depth_reaches * reach_m};
    add_links_near(route, wall, kNextReaches * reach_m, kTuned.turns, ruin);
    if (ruin.links.empty()) return std::nullopt;
    return WallLane{std::move(ruin), wall};
  }

  template <FlightCost Costs>
  bool lay(Layout<Costs>& layout, Random& /*random*/) const {
    const Frame along{wall.from, direction_of(wall)};
    const double offset_m = layout.rules.reach_m - layout.rules.beyond_walls_m;
    layout.fitter.lay_along({along.to_world({0, offset_m}), along.direction}, {0, length(wall)}, 0,
                            layout.laid.lanes);
    layout.fit_old_lanes();
    return true;
  }

  Ruin ruin;
  Segment wall;
};

}  // namespace boustro::detail
