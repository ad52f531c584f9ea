#pragma once

#include "boustro/fleet/detail/contacts.hpp"
#include "boustro/mission/detail/pad.hpp"
#include "boustro/visibility/visibility_graph.hpp"

namespace boustro::detail {

/// One aircraft, as the search sees it.
struct Flyer {
  /// Where it takes off for one piece of free space.
  struct Base {
    Pad pad;
    /// Of a crossing there and back, beyond that of a straight way.
    Load climbs{};
  };

  std::size_t kind;
  const SortieMaker* maker;
  /// For each piece that it can reach.
  std::vector<std::optional<Base>> bases;
  /// For each circuit.
  std::vector<bool> can_fly;
  /// Of one sortie.
  Load most;
};

/// All that is to be shared out, and among whom.
struct Workload {
  const Problem& problem;
  std::span<const Circuit> circuits;
  /// For each piece.
  std::span<const VisibilityGraph* const> graphs;
  std::vector<Stretch> stretches;
  /// The indices of those that must be flown.
  std::vector<std::uint32_t> owed;
  Neighbourhood neighbourhood;
  /// For each kind.
  std::vector<Pace> paces;
  std::vector<Flyer> flyers;

  [[nodiscard]] bool may_reverse() const { return !problem.sensing.is_steady(); }
};

/// A stretch in an aircraft's tour.
struct Chore {
  /// Its place in Workload::owed.
  std::uint32_t index;
  bool is_reversed = false;
  /// Whether the sortie ends here, though the battery would last for more.
  bool lands = false;

  /// Whether the circuit leads from this one to the other, if they are of the same circuit.
  [[nodiscard]] bool leads_to(Chore next) const {
    return next.is_reversed == is_reversed && next.index == (is_reversed ? index - 1 : index + 1);
  }
};

using Chores = std::vector<Chore>;

/// Who flies what, in which order.
struct Roster {
  /// For each aircraft.
  std::vector<Chores> tours;
  /// For each aircraft. Of two that are ready together, the one with the greater yields.
  std::vector<std::size_t> ranks;
};

}  // namespace boustro::detail
