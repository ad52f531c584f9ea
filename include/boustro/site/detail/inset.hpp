#pragma once

#include "boustro/geometry/polygon.hpp"

namespace boustro::detail {

/// What the curves together wind round anticlockwise.
Region wound_round(const std::vector<Ring>& curves);

/// What lies at least `distance_m` inside the region. Corners are mitred, which costs a route one
/// stop where an arc would cost many, and squared off where the mitre would pass twice the
/// distance.
Region inset(const Region& region, double distance_m);

/// The same outwards.
Region outset(const Polygon& polygon, double distance_m);

}  // namespace boustro::detail
