#pragma once

#include "boustro/geometry/point.hpp"

namespace boustro::detail {

/// A mission item as a file holds it. A parameter that it leaves unset is NaN.
struct MavlinkItem {
  double command = 0;
  double frame = 0;
  double param1 = 0;
  /// Longitude first, and 0,0 if it has none.
  Point place{};
  double param2 = 0;
  double param3 = 0;
  double param4 = 0;
  double height_m = 0;
  /// By which a jump names it.
  double number = 0;
  /// Whether the file leaves either part of its place unset.
  bool lacks_lat = false;
  bool lacks_lon = false;
};

}  // namespace boustro::detail
