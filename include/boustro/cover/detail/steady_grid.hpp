#pragma once

#include "boustro/cover/detail/crosshatch.hpp"
#include "boustro/cover/detail/grid/blocks.hpp"
#include "boustro/cover/detail/steady_lanes.hpp"

namespace boustro::detail {

/// Those that can be flown. A line that runs exactly along a wall may count as within it, so one a
/// hair to either side is tried too.
inline std::vector<SteadyLane> lanes_on_line(const SteadyRules& rules, const Sighting& sighting,
                                             double y, const Intervals& needed) {
  constexpr double kHairM = SteadyLane::kForgivenM / 2;
  std::vector<SteadyLane> best;
  double best_m = -kInfinity;
  for (const double aside_m : {0.0, kHairM, -kHairM}) {
    std::vector<SteadyLane> lanes = lanes_of_strip(rules, sighting, y + aside_m, needed).lanes;
    std::erase_if(lanes, [&](const SteadyLane& lane) { return lane.legs(rules.airspace).empty(); });
    double seen_m = 0;
    for (const SteadyLane& lane : lanes) seen_m += lane.x.size();
    if (seen_m < best_m + sighting.width_m) continue;
    best_m = seen_m;
    best = std::move(lanes);
  }
  return best;
}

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
      for (const SteadyLane& lane : lanes_on_line(rules, sighting, grid.y_of(line), needed)) {
        const std::vector<Segment> tracks = lane.legs(rules.airspace);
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
