#pragma once

#include "boustro/fleet/detail/roster.hpp"
#include "boustro/support/detail/random.hpp"

namespace boustro::detail {

/// A way to cut the circuits into one arc for each aircraft. Arcs of one route that are flown side
/// by side are mostly far apart at any moment. A circuit that has an owner goes to it whole.
class Deal {
 public:
  /// At random, among `count` of the aircraft and any others that some ground needs. The workload
  /// must outlive it.
  Deal(const Workload& work, std::size_t count, Random& random);

  [[nodiscard]] Roster roster() const;
  /// Gives less to those that ended late with roster(), and more to the others.
  void balance(std::span<const double> ends_s, std::span<const double> aloft_s);

 private:
  /// The chores of one pass that the same aircraft can fly, from where the first arc begins.
  struct Pile {
    Chores chores;
    /// In the order of their arcs.
    std::vector<std::size_t> aircraft;
  };

  [[nodiscard]] std::vector<Chores> arcs_of(const Pile& pile) const;
  /// Swaps arcs while that shortens the ways from the pads.
  void match_pads(Pile& pile) const;

  const Workload& work_;
  std::vector<Pile> piles_;
  /// These three are for each aircraft.
  std::vector<double> weights_;
  std::vector<bool> is_reversed_;
  std::vector<std::size_t> ranks_;
};

/// The same chores, flown the other way.
void reverse(std::span<Chore> chores);

}  // namespace boustro::detail
