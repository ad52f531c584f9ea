#pragma once

#include <span>
#include <vector>

#include "boustro/cost/cost_model.hpp"
#include "boustro/geometry/polygon.hpp"

namespace boustro::detail {

struct LaneRegion {
  /// Closed, in no order: the ground lies within an odd number of them.
  std::vector<Segment> edges;
  /// The most promising first.
  std::vector<Point> directions;
};

/// Judges directions and cuts by the lane ends that they make, which takes one pass over the
/// edges. It looks at simplified outlines, so that noise has no say.
class RegionFinder {
 public:
  RegionFinder(double sweep_distance_m, const CostModel& cost)
      : sweep_distance_m_(sweep_distance_m), cost_(cost) {}

  /// All of the ground as one region.
  [[nodiscard]] LaneRegion whole(std::span<const Polygon> ground) const;
  /// The ground, cut along the lines of its walls wherever two directions are cheaper than one.
  [[nodiscard]] std::vector<LaneRegion> divided(const Polygon& ground) const;

 private:
  struct Outline;
  struct Choice {
    double cost;
    Point direction;
  };

  [[nodiscard]] Outline outline_of(std::span<const Polygon> ground) const;
  [[nodiscard]] std::vector<Choice> ranked(std::span<const Segment> edges,
                                           std::span<const Point> directions) const;
  [[nodiscard]] LaneRegion region_of(const Outline& outline) const;
  void divide(const Outline& outline, int depth, std::vector<Outline>& parts) const;

  double sweep_distance_m_;
  CostModel cost_;
};

}  // namespace boustro::detail
