#pragma once

#include <memory>

#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/planner/detail/drafts.hpp"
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
        const ModelOf<Pricing>& cost)
      : options(chosen),
        method(parts),
        target(piece.target),
        space(piece.space),
        graph(std::make_shared<Airspace>(space, options.sweep_distance / 20), cost),
        rules{graph.airspace(), graph.pricing(), options.sweep_distance / 2 - options.rounding_m,
              options.shortest_leg_m, fixed_direction(options)} {}

  /// For a part of the target. Adds to `statistics`.
  [[nodiscard]] std::vector<Draft> drafts_for(const Region& part, Statistics& statistics) const {
    std::vector<Draft> drafts =
        make_drafts(options.rounding_m > 0 ? intersection(part, {space}) : part, space, graph,
                    options, method, statistics);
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
  Region target;
  /// Free space, less the allowance for rounding.
  Polygon space;
  PlainGraph<Pricing> graph;
  Rules<Pricing> rules;

 private:
  mutable std::mutex mutex_;
  mutable std::optional<Work> whole_;
};

}  // namespace boustro::detail
