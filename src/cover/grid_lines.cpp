#include "boustro/cover/detail/grid_lines.hpp"

#include "boustro/cover/detail/grid/blocks.hpp"
#include "boustro/cover/detail/grid/edge_passes.hpp"
#include "boustro/decompose/detail/winding_lanes.hpp"
#include "boustro/refine/detail/close_gaps.hpp"
#include "boustro/refine/detail/polish.hpp"
#include "boustro/support/detail/parallel.hpp"

namespace boustro::detail {
namespace {

using GridRules = Rules<CostModel>;

/// From edge to edge of the ground in each line's swath, as far as free space goes.
std::vector<GridLane> straight_lanes(const GridRules& rules, const Grid& grid,
                                     const Ground& ground) {
  std::vector<GridLane> lanes;
  for (const auto& [line, needed] :
       ground_by_line(grid, ground.shards(), rules.reach_m - kPromiseM)) {
    const double y = grid.y_of(line);
    Intervals spans;
    for (const Interval chord :
         rules.airspace.chords(grid.frame, y, {needed.front().low, needed.back().high})) {
      Intervals parts = difference({chord}, difference({chord}, needed));
      merge(parts, kTuning.fitting.bridge_reaches * rules.reach_m);
      spans.insert(spans.end(), parts.begin(), parts.end());
    }
    // A spur serves better than a very short lane, but no line is left out for one.
    const double least_m =
        std::max(spans.size() > 1 ? kTuning.fitting.least_lane_reaches * rules.reach_m : 0,
                 rules.shortest_leg_m + 10 * kPromiseM);
    for (const Interval span : spans) {
      const Segment track{grid.frame.to_world({span.low, y}), grid.frame.to_world({span.high, y})};
      if (span.size() >= least_m) lanes.push_back({line, span, {track, flipped(track)}});
    }
  }
  return lanes;
}

/// None unless the target is one winding strip. Each line is one row, however it bends.
std::vector<GridLane> winding_lanes(const GridRules& rules, const Region& target,
                                    const Ground& ground) {
  const double spacing_m = 2 * rules.reach_m;
  if (target.size() != 1) return {};
  const std::vector<Segment> rungs = winding_rungs(target[0], spacing_m / 50);
  if (rungs.empty()) return {};
  std::vector<GridLane> lanes;
  std::vector<Segment> tracks;
  int line = 0;
  for (const Path& path : lines_along(rungs, least_lanes(rungs, spacing_m), spacing_m)) {
    ++line;
    for (const Segment& leg : legs_of(path)) {
      for (const Segment& track : free_parts(leg, rules.airspace)) {
        tracks.push_back(track);
        if (!ground.under({&track, 1}).empty())
          lanes.push_back({line, {0, 1}, {track, flipped(track)}});
      }
    }
  }
  return reaches_every_vertex(tracks, target, 2 * spacing_m) ? lanes : std::vector<GridLane>{};
}

Shards at_least(const Shards& gaps, double min_gap_m2) {
  Shards kept;
  for (const std::vector<std::size_t>& group : touching_groups(gaps)) {
    double area_m2 = 0;
    for (const std::size_t index : group) area_m2 += gaps[index].area_m2();
    if (area_m2 < min_gap_m2) continue;
    for (const std::size_t index : group) kept.push_back(gaps[index]);
  }
  return kept;
}

/// A task before its gaps are closed.
struct Sketch {
  /// Each is flown either way.
  std::vector<Route> routes;
  /// The gaps that it is to close.
  Shards duty{};
};

Route linked(const GridRules& rules, const Way& lanes) {
  Route route{{lanes[0].from}};
  for (const Segment& lane : lanes) {
    const std::optional<Path> link =
        find_tidy_path(rules.airspace, rules.cost, route.back().at, lane.from);
    if (!link)
      throw NoPlanError(say("no path through free space joins two lines of the grid; raise ",
                            Setting::wall_distance));
    extend(route, *link, Role::link);
    route.push_back({lane.to, Role::pinned});
  }
  route.push_back({route.back().at});
  return route;
}

/// Gives each gap to the task that has a link nearest to it.
void share_out(const Shards& gaps, std::vector<Sketch>& sketches, double reach_m) {
  std::vector<Segment> links;
  std::vector<Sketch*> owners;
  for (Sketch& sketch : sketches) {
    const Route& route = sketch.routes[0];
    for (std::size_t i = 1; i < route.size(); ++i) {
      if (route[i].role != Role::link) continue;
      links.push_back({route[i - 1].at, route[i].at});
      owners.push_back(&sketch);
    }
  }
  const SegmentGrid grid{links};
  for (const Shard& gap : gaps) {
    const auto away_m = [&](SegmentGrid::Id id) { return distance_to(links[id], gap.centre()); };
    for (double radius_m = 2 * reach_m;; radius_m *= 2) {
      const std::vector<SegmentGrid::Id> near = grid.near(box_around(gap.centre(), radius_m));
      const auto nearest = std::ranges::min_element(near, {}, away_m);
      if (nearest == near.end() || away_m(*nearest) > radius_m) continue;
      owners[*nearest]->duty.push_back(gap);
      break;
    }
  }
}

Task completed(const GridRules& rules, const Sketch& sketch) {
  Task task{.is_fixed = true};
  for (const Route& route : sketch.routes) {
    Chain chain{route};
    close_every_gap(rules, chain,
                    uncovered(sketch.duty, footprints_of({&chain, 1}, rules.reach_m)));
    polish(rules, {&chain, 1}, sketch.duty);
    std::ranges::copy(Task::either_way(path_of(without_idle_points(chain.points))).ways,
                      std::back_inserter(task.ways));
  }
  return task;
}

}  // namespace

std::vector<Draft> GridLines::cover(const CoverRequest& request) const {
  const GridRules rules{request.graph.airspace(), request.cost, request.sweep_distance / 2, 0,
                        shortest_leg_m};
  const double small_m = kSmallObstacleSweeps * request.sweep_distance;
  std::vector<GridLane> lanes;
  if (grid.may_wind) lanes = winding_lanes(rules, request.target, *ground);
  if (lanes.empty()) lanes = straight_lanes(rules, grid, *ground);

  std::vector<Sketch> sketches;
  for (const GridBlock& block : blocks_of(lanes, rules.airspace, request.sweep_distance)) {
    const std::vector<Way> ways = ways_of(block);
    Sketch& sketch = sketches.emplace_back();
    for (std::size_t i = 0; i < ways.size(); i += 2)
      sketch.routes.push_back(linked(rules, ways[i]));
  }
  std::vector<Segment> tracks(lanes.size());
  std::ranges::transform(lanes, tracks.begin(),
                         [](const GridLane& lane) { return lane.tracks[0]; });
  const Shards gaps = at_least(gaps_of(*ground, tracks, rules.reach_m), min_gap_m2);
  for (const Path& pass :
       edge_passes(gaps, request.free_space, rules.airspace, rules.reach_m, small_m)) {
    Route route{{pass[0]}};
    extend(route, pass, Role::link);
    sketches.push_back({{route}});
  }
  if (sketches.empty() && !gaps.empty()) {
    const Point near = rules.airspace.walls().nearest_inside(gaps[0].centre());
    sketches.push_back({{{{near}, {near}}}});
  }
  share_out(gaps, sketches, rules.reach_m);

  Draft draft{.tasks = std::vector<Task>(sketches.size()), .numbered = numbered(lanes)};
  parallel_for(sketches.size(), request.threads,
               [&](std::size_t i) { draft.tasks[i] = completed(rules, sketches[i]); });
  return {draft};
}

}  // namespace boustro::detail
