#pragma once

namespace boustro {

/// A payload that leaves something on the ground: spray, seed or pellets.
struct Sprayer {
  double dose_l_per_ha = 0;
  /// How far past a waypoint the autopilot may carry out the item after it. The sprayer is switched
  /// on this much earlier.
  double lag_m = 0;
  /// How far before the waypoint it may. The sprayer is switched off this much later.
  double lead_m = 0;

  [[nodiscard]] double litres_per_m(double swath_m) const { return dose_l_per_ha * swath_m / 1e4; }
};

}  // namespace boustro
