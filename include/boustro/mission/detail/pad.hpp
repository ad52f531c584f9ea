#pragma once

#include "boustro/geometry/point.hpp"

namespace boustro::detail {

/// A take-off or landing point, and the point of free space that a straight leg joins it to.
struct Pad {
  Point place;
  Point gate;
  /// Whether that leg is only clear at the transit altitude.
  bool is_aloft = false;
};

/// The first sortie leaves from `start`, and every other from `home`. All land at `home`, but for
/// the last of an open route.
struct Pads {
  Pad start;
  Pad home;
  bool is_open = false;
};

}  // namespace boustro::detail
