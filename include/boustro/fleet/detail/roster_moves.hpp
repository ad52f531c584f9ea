#pragma once

#include "boustro/fleet/detail/timetable.hpp"
#include "boustro/support/detail/random.hpp"

namespace boustro::detail {

/// Small changes to one roster. A *run* is chores that follow each other in their circuit too, and
/// a *break* lies between two runs. Breaks cost hops, so the moves mostly use those that there are.
class RosterMoves {
 public:
  /// All three must outlive it, and stay as they are.
  RosterMoves(const Workload& work, const Roster& roster, const Timetable::Outcome& outcome);

  /// Nothing if the move that was drawn does not apply.
  [[nodiscard]] std::optional<Roster> changed(Random& random) const;

 private:
  /// Of a chore, or of the gap before it.
  struct Place {
    std::size_t tour;
    std::size_t at;
  };

  /// If they were straight, and no battery ran out.
  [[nodiscard]] double hops_m(const Roster& roster) const;
  [[nodiscard]] bool is_break(Place gap) const;
  /// A chore that clashes, or lies at a break, or any.
  [[nodiscard]] Place some_chore(Random& random) const;
  /// A gap next to a chore that lies near this one.
  [[nodiscard]] std::optional<Place> gap_near(Place chore, Random& random) const;
  /// Gaps round the chore: those of its run, or nearer ones.
  [[nodiscard]] std::pair<std::size_t, std::size_t> range_round(Place chore, Random& random) const;

  /// Hands chores at the end of a run to the run that adjoins it in the circuit.
  bool shift_border(Roster& roster, Random& random) const;
  bool relocate(Roster& roster, Random& random) const;
  /// Reverses the part of a tour between two gaps, or swaps the tails of two tours.
  bool cross(Roster& roster, Random& random) const;
  bool rearrange(Roster& roster, Random& random) const;

  const Workload& work_;
  const Roster& roster_;
  const Timetable::Outcome& outcome_;
  /// For each chore.
  std::vector<Place> places_;
  double hops_m_;
  std::vector<Place> breaks_;
};

}  // namespace boustro::detail
