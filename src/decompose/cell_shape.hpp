#pragma once

#include <vector>

#include "boustro/decompose/decomposer.hpp"
#include "geometry/intervals.hpp"

namespace boustro::detail {

/// The ring's extent across `direction`, measured to the left from its first vertex.
Interval extent_across(const Ring& ring, Point direction);

/// Whether every line along `direction` meets the ring's inside in one stretch at most.
bool is_sweepable(const Ring& ring, Point direction);

/// The distinct directions of the cell's `limit` longest edges along which it can be swept, each
/// with the cell on its left. The cell's own direction if there is none.
std::vector<Point> sweepable_directions(const Cell& cell, std::size_t limit);

/// The sweepable direction across which the cell is narrowest.
Point direction_of_least_altitude(const Cell& cell);

}  // namespace boustro::detail
