#pragma once

#include "boustro/geometry/detail/boundary.hpp"

namespace boustro::detail {

/// What a corner costs for lying so near a wall that its turn cannot be rounded.
class CrampedCorners {
 public:
  /// The whole fine is due on a wall, and none from `room_m` away. The walls must outlive it.
  CrampedCorners(const Boundary& walls, double room_m, double fine)
      : walls_(walls.edges()),
        room_m_(room_m),
        fine_(fine),
        grid_(walls.box(), cells_for(walls.box(), room_m)) {
    for (SegmentGrid::Id id = 0; id < walls_.size(); ++id) grid_.insert(id, walls_[id], room_m);
  }

  [[nodiscard]] double cost(Point corner) const {
    double away_m = room_m_;
    for (const SegmentGrid::Id id : grid_.in_cell_of(corner))
      away_m = std::min(away_m, distance_to(walls_[id], corner));
    return fine_ * (1 - away_m / room_m_);
  }

 private:
  static std::size_t cells_for(const Box& box, double room_m) {
    constexpr double kMostCells = 250'000;
    return static_cast<std::size_t>(
        std::min(kMostCells, box.size().x * box.size().y / (4 * room_m * room_m)));
  }

  const std::vector<Segment>& walls_;
  double room_m_;
  double fine_;
  SegmentGrid grid_;
};

}  // namespace boustro::detail
