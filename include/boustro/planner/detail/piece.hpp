#pragma once

#include <memory>

#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/planner/detail/drafts.hpp"
#include "boustro/planner/detail/flight_time.hpp"
#include "boustro/planner/detail/headland.hpp"
#include "boustro/refine/detail/ground.hpp"
#include "boustro/refine/detail/rules.hpp"
#include "boustro/route/detail/lap.hpp"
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
      constexpr auto kTuned = kTuning.rounding;
      const double saving_s = FlightTime{options}.turn_saving_s();
      rules.corners.emplace(graph.airspace().walls(), kTuned.cramped_reaches * rules.reach_m,
                            kTuned.reversal_savings * saving_s, kTuned.cramped_savings * saving_s);
    }
  }

  /// For a part of the target. Adds to `statistics`.
  [[nodiscard]] std::vector<Draft> drafts_for(const Region& part, Statistics& statistics) const {
    // The target reaches beyond the space, by the allowance for rounding.
    const Region within = options.rounding_m > 0 ? intersection(part, {space}) : part;
    std::vector<Draft> drafts = make_drafts(within, space, graph, options, method, statistics);
    if (rules.corners && options.refine && !options.perimeter && !rules.direction &&
        drafts[0].cells.empty() && !within.empty())
      add_headland_drafts(within, drafts, statistics);
    if (!options.perimeter) return drafts;
    for (const Ring& ring : rings_of({&space, 1})) {
      const Ring lap = lap_along(
          ring, rules.airspace, kTuning.walls.lap_noise_reaches * rules.reach_m, 2 * rules.reach_m);
      for (Draft& draft : drafts) draft.work.laps.push_back(lap);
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
  /// They take most of the tracks, as the race can tell better than any estimate what pays.
  void add_headland_drafts(const Region& part, std::vector<Draft>& drafts,
                           Statistics& statistics) const {
    const std::size_t tracks = budget_for(options).heats[0].tracks;
    std::vector<Draft> all{drafts[0]};
    const auto add = [&](const Headland& headland, std::size_t count) {
      if (all.size() >= tracks || headland.passes.empty() || headland.inner.empty()) return;
      std::vector<Draft> more =
          make_drafts(headland.inner, space, graph, options, method, statistics);
      more.resize(std::min(more.size(), count));
      for (Draft& draft : more) {
        std::ranges::copy(headland.passes, std::back_inserter(draft.work.lanes));
        all.push_back(std::move(draft));
      }
    };
    const Headland full{part, space, rules.reach_m,
                        kTuning.rounding.headland_hole_reaches * rules.reach_m};
    const Headland outer{part, space, rules.reach_m, kInfinity};
    if (full.passes.size() != outer.passes.size()) add(full, 1);
    add(outer, tracks);
    all.insert(all.end(), drafts.begin() + 1, drafts.end());
    all.resize(std::min(all.size(), tracks));
    drafts = std::move(all);
  }

  mutable std::mutex mutex_;
  mutable std::optional<Work> whole_;
};

}  // namespace boustro::detail
