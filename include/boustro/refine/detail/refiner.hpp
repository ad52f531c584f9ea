#pragma once

#include <cassert>
#include <functional>

#include "boustro/refine/detail/changes.hpp"
#include "boustro/refine/detail/close_gaps.hpp"
#include "boustro/refine/detail/moves/refill.hpp"
#include "boustro/refine/detail/moves/reorder.hpp"
#include "boustro/refine/detail/moves/wall_lane.hpp"
#include "boustro/refine/detail/polish.hpp"
#include "boustro/refine/detail/rejoin.hpp"
#include "boustro/support/detail/parallel.hpp"

namespace boustro::detail {

/// Makes a route complete, and then cheaper by ruin and recreation under simulated annealing.
/// The route is safe and complete after every step, so the search can end at any time.
template <FlightCost Costs>
class Refiner {
 public:
  /// Closes the route's gaps. Throws NoPlanError if some ground is out of reach.
  /// The rules and the ground must outlive the refiner.
  Refiner(const Rules<Costs>& rules, const Ground& ground, Route route);

  /// Tries that many moves while the temperature, in turns, falls from `hot` to `cold`. Ends
  /// early if `should_go_on`, which is told the share done, returns false.
  void anneal(std::size_t moves, double hot, double cold, Random& random,
              const std::function<bool(double)>& should_go_on);

  /// The same in batches, whose moves are tried side by side. The threads do not change the result.
  void anneal_in_batches(std::size_t moves, double hot, double cold, Random& random,
                         unsigned threads, const std::function<bool(double)>& should_go_on);

  /// Moves of one batch may turn each other round, which only a symmetric cost allows.
  [[nodiscard]] bool can_batch() const { return !guard_ && rules_->cost.is_symmetric(); }

  /// Reshapes every link once, or until it is stopped.
  void polish_all(const std::stop_token& stop = {});

  /// From now on, takes only routes that `guard` allows.
  void set_guard(std::function<bool(const Route&)> guard) { guard_ = std::move(guard); }

  [[nodiscard]] const Route& route() const { return route_.points(); }
  [[nodiscard]] double cost() const { return rules_->route_cost(route()); }

 private:
  static constexpr auto kTuned = kTuning.annealing;

  static Route completed(const Rules<Costs>& rules, const Ground& ground, Route route) {
    Chain whole{std::move(route)};
    close_every_gap(rules, whole, gaps_of(ground, whole.points, rules.reach_m));
    return std::move(whole.points);
  }

  /// Is offered what a move has found, and says whether it takes that.
  using Taker = std::function<bool(const Patch&, Joined&)>;

  void try_any_move(double temperature, Random& random, const Taker& take) const {
    const double draw = random.unit();
    const bool has_tried =
        draw >= kTuned.reorder_share &&
        (draw < 1 - kTuned.wall_lane_share ? try_move<Refill>(temperature, random, take)
                                           : try_move<WallLane>(temperature, random, take));
    if (!has_tried) try_move<Reorder>(temperature, random, take);
  }

  /// False if the move finds no place.
  template <Move<Costs> Idea>
  bool try_move(double temperature, Random& random, const Taker& take) const {
    const std::optional<Idea> move = Idea::propose(*rules_, route_, random);
    if (!move) return false;
    const Patch patch{*rules_, *ground_, route_, move->ruin};
    std::optional<double> most;
    for (int attempt = 0; attempt < Idea::kTries; ++attempt) {
      Layout layout{*rules_, patch};
      if (!move->lay(layout, random) || layout.is_hopeless()) continue;
      if (random.chance(kTuning.fitting.rest_chance)) {
        layout.fitter.lay_over_rest(layout.laid.lanes);
        if (layout.is_hopeless()) continue;
      }
      if (!most) {
        most = patch.old_cost + cost_of_crossings(patch, patch.as_chains(route_)) -
               temperature * rules_->turn_cost() * std::log(1 - random.unit());
      }
      std::optional<Joined> joined = recreate(patch, layout.laid, *most, random);
      if (joined && take(patch, *joined)) break;
    }
    return true;
  }

  /// Puts the patch together again, if that can be done for less than `most`. Each stage is dearer
  /// than the last, and later ones win back only so much, so most tries end early.
  std::optional<Joined> recreate(const Patch& patch, const NewLanes& laid, double most,
                                 Random& random) const {
    const Rules<Costs>& rules = *rules_;
    const double turn = rules.turn_cost();
    std::optional<Joined> joined =
        rejoin(rules, route_, patch, laid, kTuned.noise_turns * turn * random.unit(), random);
    if (!joined || !joined->has_new_link) return std::nullopt;
    most -= cost_of_reversals(patch, joined->chains);
    const double budget =
        most + kTuned.likely_gain_turns * turn - total_cost(rules, joined->chains);
    if (budget < 0) return std::nullopt;
    const Shards gaps = uncovered(patch.ground, footprints_of(joined->chains, rules.reach_m));
    if (!close_gaps(rules, joined->chains, gaps, budget)) return std::nullopt;
    if (!polish(rules, joined->chains, patch.ground, patch.old_links,
                total_cost(rules, joined->chains) - most))
      return std::nullopt;
    const double cost = total_cost(rules, joined->chains);
    if (cost >= most || cost + cost_of_crossings(patch, joined->chains) >= most)
      return std::nullopt;
    return joined;
  }

  [[nodiscard]] double cost_of_crossings(const Patch& patch, std::span<const Chain> chains) const {
    if (rules_->blemish_cost == 0) return 0;
    return rules_->blemish_cost * patch.crossings_of(chains, route_, rules_->reach_m);
  }

  /// What it adds to fly those kept stretches backwards that the chains enter at their last end.
  [[nodiscard]] double cost_of_reversals(const Patch& patch, std::span<const Chain> chains) const {
    if (rules_->cost.is_symmetric()) return 0;
    double more = 0;
    for (const IndexedRoute::Part& part : parts_of(route_, patch.cutouts, chains)) {
      const std::span<const RoutePoint> stretch = route_.points_of(part.kept);
      if (part.reversed)
        more += rules_->route_cost(reversed(stretch)) - rules_->route_cost(stretch);
    }
    return more;
  }

  bool commit(const Patch& patch, std::span<const Chain> chains) {
    const std::vector<IndexedRoute::Part> parts = parts_of(route_, patch.cutouts, chains);
    Route points = route_.assembled(parts);
    if (guard_ && !guard_(points)) return false;
    route_.rebuild(std::move(points), parts, patch.cutouts);
    return true;
  }

  const Rules<Costs>* rules_;
  const Ground* ground_;
  IndexedRoute route_;
  std::function<bool(const Route&)> guard_;
};

template <FlightCost Costs>
Refiner<Costs>::Refiner(const Rules<Costs>& rules, const Ground& ground, Route route)
    : rules_(&rules),
      ground_(&ground),
      route_(completed(rules, ground, std::move(route)), ground.box()) {}

template <FlightCost Costs>
void Refiner<Costs>::anneal(std::size_t moves, double hot, double cold, Random& random,
                            const std::function<bool(double)>& should_go_on) {
  for (std::size_t done = 0; done < moves; ++done) {
    const double share = static_cast<double>(done) / static_cast<double>(moves);
    if (!should_go_on(share)) return;
    try_any_move(hot + (cold - hot) * share, random,
                 [&](const Patch& patch, Joined& joined) { return commit(patch, joined.chains); });
  }
}

template <FlightCost Costs>
void Refiner<Costs>::anneal_in_batches(std::size_t moves, double hot, double cold, Random& random,
                                       unsigned threads,
                                       const std::function<bool(double)>& should_go_on) {
  assert(can_batch());
  const std::size_t batch = 1 + lane_count(route()) / kTuning.multi_start.lanes_per_batched_move;
  for (std::size_t done = 0; done < moves; done += batch) {
    const double share = static_cast<double>(done) / static_cast<double>(moves);
    if (!should_go_on(share)) return;
    const std::uint64_t seed = random.next();
    std::vector<Change> found(std::min(batch, moves - done));
    parallel_for(found.size(), threads, [&](std::size_t i) {
      if (!should_go_on(share)) return;
      Random own{seed, i};
      try_any_move(hot + (cold - hot) * share, own, [&](const Patch& patch, Joined& joined) {
        found[i] = {patch.cutouts, patch.lifted, std::move(joined.chains)};
        return true;
      });
    });
    Changes changes{route_, ground_->box(), rules_->reach_m};
    for (const Change& change : found) {
      if (!change.cutouts.empty()) changes.offer(change);
    }
    changes.apply(route_);
  }
}

template <FlightCost Costs>
void Refiner<Costs>::polish_all(const std::stop_token& stop) {
  for (std::size_t leg = 1; leg < route().size() && !stop.stop_requested(); ++leg) {
    if (!route_.has_role(leg, Role::link) || route_.has_role(leg - 1, Role::link)) continue;
    const Patch patch{
        *rules_, *ground_, route_, {{leg}, {}, kTuning.polishing.slide_reaches * rules_->reach_m}};
    std::vector<Chain> chains = patch.as_chains(route_);
    const Path before = path_of(chains[0].points);
    polish(*rules_, chains, patch.ground);
    if (path_of(chains[0].points) != before) commit(patch, chains);
  }
}

extern template class Refiner<CostModel>;

}  // namespace boustro::detail
