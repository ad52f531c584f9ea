#pragma once

#include "boustro/home/detail/return_judge.hpp"
#include "boustro/planner/detail/access.hpp"

namespace boustro::detail {

/// Gives a plan its returns, and finds what its sorties must keep free for them.
class Homing {
 public:
  /// All of these must outlive it. `spaces` are the pieces less the files' precision.
  Homing(const PlainSite& site, const FreeSpace& free_space, const Region& spaces,
         const Access& access, const Problem& problem, const SortieMaker& maker);

  /// At first an estimate.
  [[nodiscard]] Load spared() const { return judge_ ? judge_->room_for(overrun_s_) : Load{}; }

  /// These two are above the skyline's datum, for a problem with an altitude: the ground at the
  /// sortie's pad, and the least height of its return, whatever the problem asks.
  [[nodiscard]] double datum_m(const Sortie& sortie) const;
  [[nodiscard]] double needed_m(const Sortie& sortie) const;

  /// False if a battery would not last for a return. It then spares more, for another plan.
  /// Throws NoPlanError if that has not helped.
  bool add_returns(Plan& plan);

 private:
  void add_sequences(Sortie& sortie) const;

  const FreeSpace& free_space_;
  const Region& spaces_;
  const Problem& problem_;
  const SortieMaker& maker_;
  std::optional<ReturnJudge> judge_;
  double overrun_s_ = 0;
  int tries_ = 0;
};

}  // namespace boustro::detail
