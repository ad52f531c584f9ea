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
