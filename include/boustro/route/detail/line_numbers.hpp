#pragma once

#include "boustro/geometry/detail/segment_grid.hpp"
#include "boustro/route/detail/route.hpp"

namespace boustro::detail {

/// A part of one of a grid's lines.
struct NumberedLane {
  Segment track;
  int line;
};

/// Says which line of a grid a leg is part of. It goes by where the leg lies, since the stages
/// after the router cut and lengthen lanes.
class LineNumbers {
 public:
  /// They must outlive it.
  explicit LineNumbers(std::span<const NumberedLane> lanes);

  /// 0 for none.
  [[nodiscard]] int line_of(const Segment& leg) const;

  /// For each point of the route, whether it lies between two lanes of one line.
  [[nodiscard]] std::vector<bool> within_lines(const Route& route) const;

  /// Whether the route meets the lines from the last to the first.
  [[nodiscard]] bool counts_down(const Route& route) const;

  /// Numbers the lanes of a finished sortie. One that is on no line becomes an edge, and an edge
  /// that only leads from one line to the next a turn.
  void label(Route& sortie, double spacing_m) const;

 private:
  [[nodiscard]] int line_to(const Route& route, std::size_t i) const;

  std::span<const NumberedLane> lanes_;
  SegmentGrid grid_;
};

}  // namespace boustro::detail
