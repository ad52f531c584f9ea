#pragma once

#include "boustro/height/surface.hpp"

namespace boustro::detail {

/// How coarse an outline may be.
struct Coarseness {
  /// Cells that no disc of this radius passes between are joined.
  double gap_m;
  /// It stands at most about this far off them.
  double tolerance_m;
};

/// Few-sided polygons round all cells of the grid that are not below `least_m`, within a convex
/// ring.
Region outlines_of(const HeightGrid& grid, float least_m, const Ring& hull, Coarseness coarseness);

/// A ring of few sides that has all on its left which this one has, and stands at most about the
/// tolerance off it. It may cross itself. Empty for a hole that is filled.
Ring enclosing(const Ring& ring, double tolerance_m);

}  // namespace boustro::detail
