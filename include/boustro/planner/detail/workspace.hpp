#pragma once

#include <memory>
#include <mutex>

#include "boustro/planner/detail/method.hpp"
#include "boustro/refine/detail/ground.hpp"
#include "boustro/refine/detail/rules.hpp"
#include "boustro/vehicle/detail/motion_cost.hpp"

namespace boustro::detail {

/// What there is to do in one pass over a piece.
struct Work {
  std::vector<Draft> drafts;
  /// What refinement must keep covered. Null without refinement.
  std::shared_ptr<const Ground> ground;
};

/// One pass over one connected piece of free space, with all that no request changes.
template <FlightCost Costs>
class Workspace {
 public:
  /// The space is less the files' precision. The method must outlive it.
  Workspace(const FreeSpace::Piece& piece, const Problem& problem, const Pass& own,
            const Method& parts, const Costs& costs)
      : pass(own),
        method(parts),
        target(asked_of(pass.grid, piece.target)),
        space(piece.space),
        graphs(graphs_of(std::make_shared<const Airspace>(space, pass.spacing_m / 20), costs)),
        rules{graphs.own.airspace(),
              costs,
              pass.spacing_m / 2 - problem.files.precision_m,
              problem.files.precision_m,
              problem.vehicle.shortest_leg_m,
              pass.direction,
              problem.allows_wall_lanes()} {
    if (problem.fines_blemishes()) rules.blemish_cost = rules.turn_cost();
    if (!problem.prices_corners()) return;
    constexpr auto kTuned = kTuning.rounding;
    const double saving_s = turn_saving_s(problem.vehicle, pass.spacing_m);
    rules.corners.emplace(rules.airspace.walls(), kTuned.cramped_reaches * rules.reach_m,
                          kTuned.reversal_savings * saving_s, kTuned.cramped_savings * saving_s);
  }

  [[nodiscard]] CoverRequest request_for(Region part, std::size_t count, const Problem& problem,
                                         const std::stop_token& stop) const {
    return {{std::move(part), space, 2 * rules.reach_m, graphs.erased.cost_model(), pass.direction,
             count, problem.search.threads},
            graphs.erased,
            stop};
  }

  /// Up to `count` for a part of the target. Adds to `statistics`.
  [[nodiscard]] std::vector<Draft> drafts_for(Region part, std::size_t count,
                                              const Problem& problem, const std::stop_token& stop,
                                              Statistics& statistics) const {
    Stopwatch watch;
    std::vector<Draft> drafts =
        method.cover(problem, pass, request_for(std::move(part), count, problem, stop));
    double sweeps_s = 0;
    for (const Draft& draft : drafts) sweeps_s += draft.sweeps_s;
    statistics.sweeps_s += sweeps_s;
    statistics.decomposition_s += watch.lap_s() - sweeps_s;
    return drafts;
  }

  /// The work for all of the target. It is made on first use, since a replan needs none of it.
  template <std::invocable Make>
  const Work& whole_work(const Make& make) const {
    const std::scoped_lock lock{mutex_};
    if (!whole_) whole_ = make();
    return *whole_;
  }

  Pass pass;
  const Method& method;
  Region target;
  Polygon space;
  Graphs<Costs> graphs;
  Rules<Costs> rules;

 private:
  static Graphs<Costs> graphs_of(const std::shared_ptr<const Airspace>& airspace,
                                 const Costs& costs) {
    return {{airspace, costs}, {airspace, costs}};
  }

  mutable std::mutex mutex_;
  mutable std::optional<Work> whole_;
};

inline void add_routing(Statistics& total, const Statistics& more) {
  total.nodes += more.nodes;
  total.edges += more.edges;
  total.matrix_s += more.matrix_s;
  total.pruning_s += more.pruning_s;
  total.solve_s += more.solve_s;
}

}  // namespace boustro::detail
