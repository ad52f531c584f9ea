#pragma once

#include <functional>

#include "refine/moves.hpp"

namespace boustro::detail {

/// Makes a route complete, and then cheaper by ruin and recreation under simulated annealing.
/// The route is safe and complete after every step, so the search can end at any time.
class Refiner {
 public:
  /// Closes the route's gaps. Throws NoPlanError if some ground is out of reach.
  /// The rules and the ground must outlive the refiner.
  Refiner(const Rules& rules, const Ground& ground, Route route);

  /// Tries that many moves while the temperature, in turns, falls from `hot` to `cold`. Ends
  /// early if `should_go_on`, which is told the share done, returns false.
  void anneal(std::size_t moves, double hot, double cold, Random& random,
              const std::function<bool(double)>& should_go_on);

  /// From now on, takes only routes that `guard` allows.
  void set_guard(std::function<bool(const Route&)> guard) { guard_ = std::move(guard); }

  /// Reshapes every link once.
  void polish_all();

  [[nodiscard]] const Route& route() const { return route_.stops(); }
  [[nodiscard]] double cost() const { return rules_->route_cost(route()); }

 private:
  /// One try at putting the patch together again for less than `most`.
  std::optional<Joined> recreate(const Move& move, const Patch& patch, double most,
                                 Random& random) const;
  void try_move(double temperature, Random& random);
  bool commit(const Patch& patch, std::span<const Chain> chains, std::span<const int> order = {});

  const Rules* rules_;
  const Ground* ground_;
  IndexedRoute route_;
  std::function<bool(const Route&)> guard_;
};

/// What the legs leave uncovered.
Shards gaps_of(const Ground& ground, const Route& route, double reach_m);

}  // namespace boustro::detail
