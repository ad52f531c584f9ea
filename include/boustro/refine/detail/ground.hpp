#pragma once

#include <span>

#include "boustro/geometry/detail/segment_grid.hpp"
#include "boustro/geometry/polygon.hpp"
#include "boustro/refine/detail/footprint.hpp"

namespace boustro::detail {

/// The ground that a route must cover, as shards in square tiles of a few swaths.
class Ground {
 public:
  /// The target less what the `flown` legs have covered.
  Ground(const Region& target, double reach_m, std::span<const Segment> flown = {},
         double flown_reach_m = 0);

  /// Stops asking for each group of touching `gaps` that is smaller than `min_gap_m2`.
  void waive(const Shards& gaps, double min_gap_m2);
  void waive_all() {
    shards_.clear();
    index();
  }

  [[nodiscard]] const Shards& shards() const { return shards_; }
  /// Indices of the shards that the legs' footprints may touch.
  [[nodiscard]] std::vector<SegmentGrid::Id> under(std::span<const Segment> legs) const;
  /// The same shards, each cut down by part_under().
  [[nodiscard]] Shards parts_under(std::span<const Segment> legs) const;
  [[nodiscard]] const Box& box() const { return box_; }

 private:
  void index();

  double reach_m_;
  Box box_;
  double tile_m_;
  Shards shards_;
  SegmentGrid centres_;
};

}  // namespace boustro::detail
