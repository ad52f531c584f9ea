#pragma once

#include "boustro/fleet/detail/outings.hpp"

namespace boustro::detail {

/// Times rosters. Each sortie in turn lifts off as soon as it is ready and keeps apart from those
/// before it, or else pays a fine for its *clashes*, if that is less than the wait.
/// Not for several threads at once.
class Timetable {
 public:
  struct Outcome {
    /// For each aircraft: its last touch-down, its time in the air, and its sorties.
    std::vector<double> ends_s{};
    std::vector<double> aloft_s{};
    std::vector<std::size_t> sorties{};
    /// The finish, with what else is to be minimised. Without bound if it cannot be flown.
    double cost_s = kInfinity;
    /// How many fines it pays, and the chores that those and its waits are for.
    double fines = 0;
    std::vector<std::uint32_t> clashing{};

    [[nodiscard]] double fined_s(double fine_s) const { return cost_s + fine_s * fines; }
  };

  /// It must outlive this.
  /// A roster in which fewer than `least_flying` aircraft fly costs much more.
  Timetable(const Workload& work, std::size_t least_flying);

  /// It gives up on a roster that is sure to cost more than `most_s`.
  Outcome time(const Roster& roster, double fine_s, double most_s = kInfinity);

  /// Those of the last roster, by aircraft.
  [[nodiscard]] const std::vector<Outing>& outings() const { return outings_; }
  [[nodiscard]] Hops& hops() { return hops_; }

 private:
  /// When a stretch or a hop is flown.
  struct Booking {
    const Outing* outing = nullptr;
    const Outing::Visit* visit = nullptr;
  };
  /// The lift-offs that one contact forbids.
  struct Clash {
    Interval times_s;
    std::uint32_t chore;
    std::uint32_t other_chore;
    int weight;
  };

  [[nodiscard]] double cost_s(const Outcome& outcome) const;
  void find_clashes(const Outing& outing, double ready_s);
  void add_clash(const Outing::Visit& own, Contact::Part part, Booking other, Contact::Part theirs,
                 double ready_s);
  /// The wait, and the clashes that are left after it.
  std::pair<double, int> best_wait(double ready_s, double fine_s);
  void launch(Outing& outing, double ready_s, double fine_s, Outcome& outcome);

  const Workload& work_;
  double least_flying_;
  /// Wider than the fleet's, as the times are estimates.
  Separation terms_;
  Hops hops_;
  std::vector<Outing> outings_;
  /// For each stretch.
  std::vector<Booking> bookings_;
  std::vector<Booking> booked_hops_;
  std::vector<Clash> clashes_;
  std::vector<int> changes_;
};

}  // namespace boustro::detail
