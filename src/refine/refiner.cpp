#include "refine/refiner.hpp"

#include "boustro/support/error.hpp"
#include "refine/close_gaps.hpp"
#include "refine/polish.hpp"

namespace boustro::detail {
namespace {

Route completed(const Rules& rules, const Ground& ground, Route route) {
  Chain whole{std::move(route)};
  if (!close_gaps(rules, {&whole, 1}, gaps_of(ground, whole.stops, rules.reach_m), kInfinity)) {
    throw NoPlanError(
        "a part of the area is too narrow to reach safely; remove hairline spikes from its "
        "outline, "
        "or set a --wall-distance");
  }
  return std::move(whole.stops);
}

/// A quick estimate that needs no order.
double lanes_and_turns_cost(const Rules& rules, std::span<const Stub> stubs,
                            std::span<const Segment> lanes) {
  double cost = 0;
  for (const Stub& stub : stubs) cost += rules.leg_cost(length(stub.lane));
  for (const Segment& lane : lanes) cost += rules.leg_cost(length(lane)) + rules.turn_cost();
  return cost;
}

}  // namespace

Shards gaps_of(const Ground& ground, const Route& route, double reach_m) {
  const IndexedRoute indexed{route, ground.box()};
  Shards gaps;
  std::vector<Footprint> near;
  for (const Shard& shard : ground.shards()) {
    near.clear();
    for (const std::size_t leg : indexed.legs_near(shard.box.grown(reach_m + kPromiseM))) {
      near.emplace_back(indexed.leg(leg), reach_m);
    }
    append_uncovered(shard, near, gaps);
  }
  return gaps;
}

Refiner::Refiner(const Rules& rules, const Ground& ground, Route route)
    : rules_(&rules),
      ground_(&ground),
      route_(completed(rules, ground, std::move(route)), ground.box()) {}

bool Refiner::commit(const Patch& patch, std::span<const Chain> chains,
                     std::span<const int> order) {
  const std::vector<IndexedRoute::Part> parts = patch.parts(route_, chains, order);
  if (guard_ && !guard_(route_.assembled(parts))) return false;
  route_.rebuild(parts, patch.runs);
  return true;
}

void Refiner::polish_all() {
  for (std::size_t leg = 1; leg < route().size(); ++leg) {
    if (!route_.has_role(leg, Role::link) || route_.has_role(leg - 1, Role::link)) continue;
    const Patch patch{*rules_, *ground_, route_, {{leg}, {}, 3 * rules_->reach_m}};
    std::vector<Chain> chains = patch.as_chains(route_);
    polish(*rules_, chains, patch.ground);
    commit(patch, chains);
  }
}

std::optional<Joined> Refiner::recreate(const Move& move, const Patch& patch, double most,
                                        Random& random) const {
  const Rules& rules = *rules_;
  const double turn = rules.turn_cost();
  // Each stage is dearer than the last, and later ones win back only so much. Most tries end early.
  const Pieces pieces = lay_pieces(rules, move, patch, random);
  const double old_estimate = lanes_and_turns_cost(rules, patch.stubs, patch.loose_lanes) +
                              lanes_and_turns_cost(rules, {}, patch.dropped_lanes);
  if (move.kind != Move::Kind::relink &&
      lanes_and_turns_cost(rules, pieces.stubs, pieces.lanes) > old_estimate + 3 * turn) {
    return std::nullopt;
  }
  std::optional<Joined> joined = rejoin(rules, patch, pieces, 0.6 * turn * random.unit(), random);
  if (!joined || joined->new_links == 0) return std::nullopt;
  const double hope = turn * (1 + 0.2 * static_cast<double>(joined->new_links));
  const double budget = most + hope - total_cost(rules, joined->chains);
  if (budget < 0) return std::nullopt;
  const Shards gaps = uncovered(patch.ground, footprints_of(joined->chains, rules.reach_m));
  if (!close_gaps(rules, joined->chains, gaps, budget)) return std::nullopt;
  polish(rules, joined->chains, patch.ground);
  if (total_cost(rules, joined->chains) >= most) return std::nullopt;
  return joined;
}

void Refiner::try_move(double temperature, Random& random) {
  const Move move = propose_move(*rules_, route_, random);
  const Patch patch{*rules_, *ground_, route_, move.ruin};
  const double most =
      patch.old_cost - temperature * rules_->turn_cost() * std::log(1 - random.unit());
  constexpr int kTries = 3;  // Taking the patch apart is dear.
  for (int attempt = 0; attempt < kTries; ++attempt) {
    const std::optional<Joined> joined = recreate(move, patch, most, random);
    if (joined && commit(patch, joined->chains, joined->order)) return;
  }
}

void Refiner::anneal(std::size_t moves, double hot, double cold, Random& random,
                     const std::function<bool(double)>& should_go_on) {
  for (std::size_t done = 0; done < moves; ++done) {
    const double share = static_cast<double>(done) / static_cast<double>(moves);
    if (!should_go_on(share)) return;
    try_move(hot + (cold - hot) * share, random);
  }
}

}  // namespace boustro::detail
