#pragma once

#include "boustro/fleet/detail/hops.hpp"

namespace boustro::detail {

/// A sortie, as the search sees it.
struct Outing {
  /// A stretch or a hop, and when its two ends are passed. The first is the later if it is flown
  /// backwards.
  struct Visit {
    const Hop* hop;
    std::uint32_t stretch;
    /// The Chore that it is, or that it leads to or from.
    std::uint32_t chore;
    double first_s;
    double last_s;

    [[nodiscard]] Interval during(Contact::Part part) const {
      const double one_s = first_s + (last_s - first_s) * part.from;
      const double other_s = first_s + (last_s - first_s) * part.to;
      return {std::min(one_s, other_s), std::max(one_s, other_s)};
    }
  };

  /// These two are from 0.
  std::size_t aircraft;
  std::size_t piece;
  /// A part of the aircraft's tour.
  std::size_t first;
  std::size_t end;
  /// Timed from the lift-off.
  std::vector<Visit> visits{};
  Load load{};
  /// What its hops are fined, in stops.
  double clutter = 0;
  double lift_off_s = 0;
};

/// Cuts an aircraft's tour where its battery, its tank or a piece ends, and adds those sorties.
/// False if it cannot fly them.
bool add_outings(const Workload& work, std::size_t aircraft, const Chores& tour, Hops& hops,
                 std::vector<Outing>& outings);

/// From the pad to the pad.
Route route_of(const Outing& outing, const Chores& tour, const Workload& work, Hops& hops);

}  // namespace boustro::detail
