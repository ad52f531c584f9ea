#pragma once

#include <functional>
#include <span>

#include "boustro/motion/motion.hpp"
#include "boustro/route/plan.hpp"
#include "boustro/verify/verify.hpp"

namespace boustro {

/// Sorties to be judged, with what gives them a time at every point.
struct TimedFlights {
  const FreeSpace& free_space;
  /// With their times filled in.
  std::span<const Sortie> sorties;
  Motion motion;
  double speed_m_s;

  /// These two, unless the sortie has its own.
  [[nodiscard]] Handling handling(const Sortie& sortie) const {
    return sortie.handling_or(motion, speed_m_s);
  }
  /// From the sortie's first waypoint. A log goes by its own clock, and a plan by the motion model.
  [[nodiscard]] Track track(const Sortie& sortie) const;
};

/// Judges flights, whoever planned them. `check(flights, certificate)` adds what it finds. A plan
/// with a breach, a violation or a gap is withheld.
template <class Model>
concept Check = std::copy_constructible<Model> &&
    requires(const Model& model, const TimedFlights& flights, Certificate& certificate) {
  model.check(flights, certificate);
};

/// Any Check, chosen at run time.
class AnyCheck {
 public:
  template <class Model>
  requires(!std::same_as<Model, AnyCheck> && Check<Model>) AnyCheck(Model model)
      : check_([model](const TimedFlights& flights, Certificate& certificate) {
          model.check(flights, certificate);
        }) {}

  void check(const TimedFlights& flights, Certificate& certificate) const {
    check_(flights, certificate);
  }

 private:
  std::function<void(const TimedFlights&, Certificate&)> check_;
};

}  // namespace boustro
