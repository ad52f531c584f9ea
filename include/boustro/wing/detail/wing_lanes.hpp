#pragma once

#include "boustro/motion/waypoint.hpp"
#include "boustro/vehicle/detail/turn_map.hpp"
#include "boustro/wing/detail/swathes.hpp"

namespace boustro::detail {

/// A straight line that a wing can fly, with room for a circle at either end.
struct WingLane {
  /// What it sees, as one span.
  Swathe swathe;
  /// In one direction or in both, from the end of an arc to the beginning of the next.
  std::vector<Segment> ways;
  LegKind kind = LegKind::sweep;
  /// Counted from 0.
  std::size_t pass = 0;
};

/// Lays the lanes of one pass between the walls. It may be used from several threads at once.
class WingLaneLayer {
 public:
  /// The map and the pass must outlive it.
  WingLaneLayer(const TurnMap& map, const SteadyPass& pass, std::size_t pass_index)
      : map_(map), pass_(pass), pass_index_(pass_index) {}

  /// They see as much of the swathe as the walls allow.
  [[nodiscard]] std::vector<WingLane> lanes_on(const Swathe& swathe) const;
  /// Of any direction and place that are tried, the one that sees most of the gap, if that is more
  /// than `least_m2`.
  [[nodiscard]] std::optional<WingLane> best_lane_over(
      const Polygon& gap, double least_m2, const std::function<bool(WingLane&)>& is_usable) const;

 private:
  /// With one way each, along the swathe if `sign` is 1 and against it if that is -1.
  [[nodiscard]] std::vector<WingLane> directed_lanes(const Swathe& swathe, double sign) const;
  /// The nearest place on the line at or past `wanted_m` where it can circle, or else the last one
  /// before. `open` is the part of the line that is clear.
  [[nodiscard]] std::optional<double> turning_place(const Frame& line, Interval open,
                                                    double wanted_m) const;

  const TurnMap& map_;
  const SteadyPass& pass_;
  std::size_t pass_index_;
};

}  // namespace boustro::detail
