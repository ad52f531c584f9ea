#pragma once

#include "boustro/cover/detail/crosshatch.hpp"
#include "boustro/cover/detail/grid/blocks.hpp"
#include "boustro/cover/detail/steady_lanes.hpp"

namespace boustro::detail {

/// The Coverer of a grid of steady lanes: blocks of lines, and then what `rest` lays for the ground
/// that those cannot see. Precondition: its pass has a grid.
struct SteadyGrid {
  SteadyLanes rest;

  [[nodiscard]] std::vector<Draft> cover(const CoverRequest& request) const {
    const SteadyRules rules = rest.rules_for(request);
    const Grid& grid = *rules.pass.grid;
    const Sighting sighting{rules.pass, grid.frame};
    const Ground ground{request.target, rules.pass.width_m / 2};
    auto unseen = std::make_shared<UnseenGround>(ground.shards());
    std::vector<GridLane> lanes;
    for (const auto& [line, needed] :
         ground_by_line(grid, ground.shards(), sighting.width_m / 2 - kNoiseM)) {
      for (const SteadyLane& lane :
           lanes_of_strip(rules, sighting, grid.y_of(line), needed).lanes) {
        const std::vector<Segment> tracks = lane.legs(rules.airspace);
        if (tracks.empty()) continue;
        lanes.push_back({line, lane.x, {tracks.front(), tracks.back()}});
        unseen->see(lane);
      }
    }
    Draft lines{.numbered = numbered(lanes)};
    for (const GridBlock& block : blocks_of(lanes, rules.airspace, sighting.width_m))
      lines.tasks.push_back({ways_of(block)});
    const Draft edges = rest.completed(rules, unseen, {}, {});
    Draft draft = combined(lines, edges);
    draft.improved = [lines, edges](Random& random, const auto& should_go_on) {
      return combined(lines, edges.improved(random, should_go_on));
    };
    return {draft};
  }
};

}  // namespace boustro::detail
