#pragma once

#include <array>
#include <map>

#include "boustro/cover/coverer.hpp"
#include "boustro/geometry/detail/intervals.hpp"
#include "boustro/refine/detail/shard.hpp"
#include "boustro/sweep/detail/grid.hpp"

namespace boustro::detail {

/// A line turns back at an obstacle that is longer than this.
inline constexpr double kSmallObstacleSweeps = 4;

/// One lane of a grid.
struct GridLane {
  int line;
  /// Of the ground that it sees, along the line.
  Interval span;
  /// Forwards and backwards. A side-looking sensor has a track for each, and if only one is safe it
  /// is both.
  std::array<Segment, 2> tracks;
};

/// Lanes of one line, in order, that are flown in one go round the obstacles between them.
using GridRow = std::vector<GridLane>;
/// Rows of neighbouring lines, in order, that are flown back and forth.
using GridBlock = std::vector<GridRow>;

/// For each line, the stretches along it that have ground within `half_width_m`.
std::map<int, Intervals> ground_by_line(const Grid& grid, const Shards& ground,
                                        double half_width_m);

/// The lanes, which are in order of their lines and along them, in blocks. A row goes on round an
/// obstacle if that is small and the way round it short.
std::vector<GridBlock> blocks_of(std::span<const GridLane> lanes, const Airspace& airspace,
                                 double spacing_m);

/// From either outer line, and from either end of that. Ways 2i and 2i + 1 are opposite.
std::vector<Way> ways_of(const GridBlock& block);

std::vector<NumberedLane> numbered(std::span<const GridLane> lanes);

}  // namespace boustro::detail
