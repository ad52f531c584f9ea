#pragma once

#include <concepts>

#include "boustro/geometry/detail/boundary.hpp"

namespace boustro::detail {

/// What a corner will still cost once it is rounded, beyond what its legs do: more the sharper it
/// is, and more where a wall leaves it no room.
class CornerFines {
 public:
  /// `reversal` is due for turning right round. `cramped` is due for a square corner on a wall, and
  /// none of it from `room_m` away. The walls must outlive it.
  CornerFines(const Boundary& walls, double room_m, double reversal, double cramped)
      : walls_(walls.edges()),
        room_m_(room_m),
        reversal_(reversal),
        cramped_(cramped),
        grid_(walls.box(), cells_for(walls.box(), room_m)) {
    for (SegmentGrid::Id id = 0; id < walls_.size(); ++id) grid_.insert(id, walls_[id], room_m);
  }

  /// Of a right angle in the open.
  [[nodiscard]] double square() const { return reversal_ / 2; }

  /// Of the corners between `point(0)` and `point(count - 1)`. A leg of no length makes none.
  template <std::invocable<std::size_t> PointAt>
  [[nodiscard]] double cost(std::size_t count, const PointAt& point) const {
    double total = 0;
    Point in;
    for (std::size_t i = 1; i < count; ++i) {
      const Point corner = point(i - 1);
      const Point leg = point(i) - corner;
      if (dot(leg, leg) < kNoiseM * kNoiseM) continue;
      const Point out = unit(leg);
      if (in != Point{}) {
        const double bend = 1 - dot(in, out);
        total += reversal_ * bend / 2 + cramped_ * std::min(bend, 1.0) * closeness(corner);
      }
      in = out;
    }
    return total;
  }

 private:
  [[nodiscard]] double closeness(Point corner) const {
    double away_m = room_m_;
    for (const SegmentGrid::Id id : grid_.in_cell_of(corner))
      away_m = std::min(away_m, distance_to(walls_[id], corner));
    return 1 - away_m / room_m_;
  }

  static std::size_t cells_for(const Box& box, double room_m) {
    constexpr double kMostCells = 250'000;
    return static_cast<std::size_t>(
        std::min(kMostCells, box.size().x * box.size().y / (4 * room_m * room_m)));
  }

  const std::vector<Segment>& walls_;
  double room_m_;
  double reversal_;
  double cramped_;
  SegmentGrid grid_;
};

}  // namespace boustro::detail
