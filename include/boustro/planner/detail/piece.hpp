#pragma once

#include <memory>

#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/planner/detail/drafts.hpp"
#include "boustro/planner/detail/flight_time.hpp"
#include "boustro/planner/detail/headland.hpp"
#include "boustro/refine/detail/ground.hpp"
#include "boustro/refine/detail/rules.hpp"
#include "boustro/site/free_space.hpp"

namespace boustro::detail {

/// What there is to do in a piece.
struct Work {
  std::vector<Draft> drafts;
  /// What refinement must keep covered. Null without refinement.
  std::shared_ptr<const Ground> ground;
};

/// One connected piece of free space, with all that does not depend on a request.
template <PathCost Pricing>
struct Piece {
  /// The options and the method must outlive it.
  Piece(const FreeSpace::Piece& piece, const PlannerOptions& chosen, const Method& parts,
        const ModelOf<Pricing>& cost, bool is_time)
      : options(chosen),
        method(parts),
        minimises_time(is_time),
        target(piece.target),
        space(piece.space),
        graph(std::make_shared<Airspace>(space, options.sweep_distance / 20), cost),
        rules{graph.airspace(), graph.pricing(), options.sweep_distance / 2 - options.rounding_m,
              options.shortest_leg_m, fixed_direction(options)} {
    if (options.turns == Turns::smooth && minimises_time) {
      rules.cramped.emplace(graph.airspace().walls(),
                            kTuning.rounding.cramped_reaches * rules.reach_m,
                            kTuning.rounding.cramped_share * FlightTime{options}.turn_saving_s());
    }
  }

  /// For a part of the target. Adds to `statistics`.
  [[nodiscard]] std::vector<Draft> drafts_for(const Region& part, Statistics& statistics) const {
    std::vector<Draft> drafts =
        make_drafts(options.rounding_m > 0 ? intersection(part, {space}) : part, space, graph,
                    options, method, statistics);
    if (rules.cramped && options.refine && !options.perimeter && !rules.direction &&
        drafts[0].cells.empty() && !part.empty())
      add_headland_draft(part, drafts, statistics);
    for (Draft& draft : drafts) {
      if (options.perimeter) draft.work.laps = rings_of({&space, 1});
    }
    return drafts;
  }

  /// All of the target. It is made on first use, since a replan needs none of it.
  const Work& whole_work(Statistics& statistics) const {
    const std::scoped_lock lock{mutex_};
    if (!whole_) {
      whole_ = {drafts_for(target, statistics),
                options.refine ? std::make_shared<const Ground>(target, rules.reach_m) : nullptr};
    }
    return *whole_;
  }

  const PlannerOptions& options;
  const Method& method;
  /// Whether the cost is the aircraft's time.
  bool minimises_time;
  Region target;
  /// Free space, less the allowance for rounding.
  Polygon space;
  PlainGraph<Pricing> graph;
  Rules<Pricing> rules;

 private:
  /// It takes the second track, as the race can tell better than any estimate whether it pays.
  void add_headland_draft(const Region& part, std::vector<Draft>& drafts,
                          Statistics& statistics) const {
    const Headland headland{part, space, rules.reach_m};
    if (headland.passes.empty() || headland.inner.empty()) return;
    Draft draft =
        std::move(make_drafts(headland.inner, space, graph, options, method, statistics)[0]);
    draft.work.lanes.insert(draft.work.lanes.end(), headland.passes.begin(), headland.passes.end());
    drafts.insert(drafts.begin() + 1, std::move(draft));
    drafts.resize(std::min(drafts.size(), budget_for(options.effort).heats[0].tracks));
  }

  mutable std::mutex mutex_;
  mutable std::optional<Work> whole_;
};

}  // namespace boustro::detail
