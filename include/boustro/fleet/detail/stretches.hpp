#pragma once

#include "boustro/mission/detail/sortie_maker.hpp"
#include "boustro/route/detail/route.hpp"

namespace boustro::detail {

/// A route that does the work in one piece of free space, or in a share of it, for one aircraft
/// that never tires.
struct Circuit {
  Route route;
  std::size_t piece;
  /// The aircraft, from 0, whose territory it covers.
  std::optional<std::size_t> owner;
};

/// The smallest part of a circuit that is given to an aircraft.
struct Stretch {
  Route route;
  std::size_t circuit;
  /// False for a link that covers nothing of its own. It is flown only between its neighbours.
  bool is_owed = true;
  /// Whether its last point is no corner, but only a place where the leg may be cut.
  bool ends_in_leg = false;
};

/// In the order of the circuits, each about `grain_m` long. A steady lane is never cut.
std::vector<Stretch> stretches_of(std::span<const Circuit> circuits, const Problem& problem,
                                  double grain_m);

/// Finds the transits without which all is still covered.
void waive_transits(std::span<Stretch> stretches, const FreeSpace& free_space,
                    const Problem& problem);

/// Consecutive stretches as one route, with a stop at either end.
Route run_of(std::span<const Stretch> stretches, bool is_reversed);

/// The same flight with a stop at every corner.
Route with_stops(Route route);

/// What the stretches take from one kind of aircraft.
struct Pace {
  Pace(std::span<const Stretch> stretches, const SortieMaker& maker, const Problem& problem);

  /// Of each stretch as a part of its circuit, forwards and backwards.
  std::array<std::vector<Load>, 2> loads;
  /// What it costs to come to rest, or to start from there, where a circuit does not.
  Load half_stop;
  /// Take-off and landing.
  Load overhead;
  double take_off_s = 0;
};

}  // namespace boustro::detail
