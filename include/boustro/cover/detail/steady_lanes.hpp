#pragma once

#include "boustro/cover/coverer.hpp"
#include "boustro/cover/detail/steady/main_lanes.hpp"
#include "boustro/cover/detail/steady/relay_short_lanes.hpp"
#include "boustro/refine/detail/ground.hpp"

namespace boustro::detail {

/// The Coverer for one pass of a sensor that needs steady lanes: a task for each strip of ground,
/// with a way for each side from which it can be seen.
struct SteadyLanes {
  /// It must outlive the drafts.
  const SteadyPass* pass;
  /// Without refinement there are only the main lanes.
  bool refines;
  double min_gap_m2;
  /// How often an improved draft lays each short lane anew.
  std::size_t rounds;

  [[nodiscard]] std::vector<Draft> cover(const CoverRequest& request) const {
    const SteadyRules rules = rules_for(request);
    const auto ground =
        std::make_shared<const UnseenGround>(Ground{request.target, pass->width_m / 2}.shards());
    const std::vector<SteadyLayout> layouts =
        main_layouts(rules, request.target, request.alternatives, request.threads);
    std::vector<Draft> drafts(layouts.size());
    parallel_for(layouts.size(), request.threads, [&](std::size_t i) {
      // Only the first draft outlives a stop.
      const std::stop_token stop = i > 0 ? request.stop : std::stop_token{};
      if (!stop.stop_requested()) drafts[i] = completed(rules, ground, layouts[i].lanes, stop);
    });
    if (request.stop.stop_requested()) drafts.resize(1);
    return drafts;
  }

  [[nodiscard]] SteadyRules rules_for(const CoverRequest& request) const {
    return {request.graph.airspace(), *pass, request.cost};
  }

  /// The main lanes, with those that the ground they leave calls for.
  [[nodiscard]] Draft completed(const SteadyRules& rules,
                                const std::shared_ptr<const UnseenGround>& ground,
                                std::vector<SteadyLane> lanes, const std::stop_token& stop) const {
    UnseenGround unseen = *ground;
    for (const SteadyLane& lane : lanes) unseen.see(lane);
    if (min_gap_m2 > 0) unseen.waive(min_gap_m2);
    const Point usual =
        lanes.empty() ? pass->axis.value_or(Point{1, 0}) : lanes[0].sighting.frame.direction;
    if (refines)
      std::ranges::move(ExtraLanes{rules, unseen, usual}.lay(ExtraLanes::kAll, stop),
                        std::back_inserter(lanes));
    LaneSet set{lanes, *ground};
    set.trim();
    Draft draft = draft_of(rules, set, unseen.area_m2());
    draft.improved = [rules, ground, usual, trimmed = set.lanes(), unseen_m2 = draft.unseen_m2,
                      count = refines ? rounds : 0](Random& random, const auto& should_go_on) {
      LaneSet relaid{trimmed, *ground};
      ShortLaneRelayer{rules, relaid, usual, random}.relay(count, should_go_on);
      return draft_of(rules, relaid, unseen_m2);
    };
    return draft;
  }

 private:
  static Draft draft_of(const SteadyRules& rules, const LaneSet& lanes, double unseen_m2) {
    Draft draft{.unseen_m2 = unseen_m2};
    for (const SteadyLane& lane : lanes.lanes()) {
      Task task;
      for (const Segment& leg : lane.legs(rules.airspace)) task.ways.push_back({leg});
      if (!task.ways.empty()) draft.tasks.push_back(std::move(task));
    }
    return draft;
  }
};

}  // namespace boustro::detail
