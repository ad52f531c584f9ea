#pragma once

#include "boustro/fleet/fleet.hpp"
#include "boustro/vehicle/limits.hpp"
#include "boustro/vehicle/wing.hpp"
#include "boustro/verify/check.hpp"
#include "boustro/verify/detail/flown.hpp"

namespace boustro::detail {

/// Every leg, and all that a turn cuts off, keeps the wall distance. Throws InputError for turns
/// that do not fit their legs. A leg that is aloft has only the walls without a height.
struct ClearanceCheck {
  double wall_distance_m;
  /// These two are as in VerifyOptions.
  std::vector<Point> pads;
  std::vector<Point> clear_pads{};

  void check(const TimedFlights& flights, Certificate& certificate) const;
};

/// Every leg that has heights keeps the headroom, where the site has a skyline.
struct HeadroomCheck {
  double wall_distance_m;

  void check(const TimedFlights& flights, Certificate& certificate) const;
};

/// Each pass covers the target, for a sensor to which every leg counts.
struct CoverageCheck {
  std::span<const Pass> passes;
  const Flown& flown;

  void check(const TimedFlights& flights, Certificate& certificate) const;

  /// A mission cannot say which pass of a crosshatch a leg belongs to, and in a narrow site the
  /// directions do not tell. So in each piece the first pass ends as soon as it has covered the
  /// target, and the rest is the second. Nothing if the sorties name their passes or are logs, and
  /// if that rest is plainly the first direction again.
  [[nodiscard]] std::optional<std::vector<Sortie>> with_passes_named(const TimedFlights& flights,
                                                                     double min_gap_m2) const;
};

/// Each pass sees all that a safe steady lane could.
struct SteadyCheck {
  std::span<const SteadyPass> passes;
  const Flown& flown;

  void check(const TimedFlights& flights, Certificate& certificate) const;
};

/// A wing is asked for no tighter turn and no steeper climb than it can fly, and has room round its
/// pads. Logs have been flown, and pass.
struct WingCheck {
  Wing wing;
  Wind wind;
  double wall_distance_m;

  void check(const TimedFlights& flights, Certificate& certificate) const;
};

/// No sortie outlasts its battery or its tank, or has too many waypoints, or leaves its range.
struct LimitsCheck {
  /// Of each aircraft.
  std::vector<SortieLimits> by_aircraft;

  void check(const TimedFlights& flights, Certificate& certificate) const;
};

/// The sorties that have slots keep apart, and each aircraft has its time between them. Logs have
/// run as late as they did, so they are compared moment by moment.
struct SeparationCheck {
  Separation separation;
  double swap_time_s;

  void check(const TimedFlights& flights, Certificate& certificate) const;
};

}  // namespace boustro::detail
