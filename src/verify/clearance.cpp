#include "boustro/verify/detail/clearance.hpp"

#include "boustro/verify/detail/curve.hpp"

namespace boustro::detail {
namespace {

/// The shares of the leg that lie on one side of the region's edges, and `depth_m` from them.
Intervals deep_parts(const Segment& leg, const Boundary& region, bool inside, double depth_m) {
  Curve curve{leg};
  curve.strike_side(region, !inside);
  for (const SegmentGrid::Id id : region.grid().near(leg, depth_m)) {
    curve.strike_near(region.edges()[id], depth_m);
  }
  return curve.parts();
}

}  // namespace

ClearanceJudge::ClearanceJudge(const FreeSpace& free_space)
    : flyable_(free_space.flyable), no_fly_(free_space.no_fly), fence_(free_space.drawn_fence) {}

Intervals ClearanceJudge::violations(const Segment& leg, double wall_distance_m) const {
  const double kept_m = wall_distance_m - kPromiseM;
  if (kept_m < kNoiseM) return deep_parts(leg, flyable_, false, std::max(-kept_m, kNoiseM));
  return difference({{0, 1}}, deep_parts(leg, flyable_, true, kept_m));
}

bool ClearanceJudge::is_forbidden(const Segment& leg) const {
  return !deep_parts(leg, no_fly_, true, kPromiseM).empty() ||
         (!fence_.edges().empty() && !deep_parts(leg, fence_, false, kPromiseM).empty());
}

bool ClearanceJudge::is_open_to_pad(const Segment& leg, double wall_distance_m) const {
  return fence_.edges().empty() && !is_forbidden(leg) &&
         zone_clearance_m(leg, wall_distance_m) >= wall_distance_m - kPromiseM;
}

double ClearanceJudge::zone_clearance_m(const Segment& leg, double at_most_m) const {
  double least_m = at_most_m;
  for (const SegmentGrid::Id id : no_fly_.grid().near(leg, at_most_m))
    least_m = std::min(least_m, distance_between(leg, no_fly_.edges()[id]));
  return least_m;
}

std::optional<Point> ClearanceJudge::wall_within(const Ring& ring) const {
  for (const SegmentGrid::Id id : flyable_.grid().near(box_of(ring))) {
    const Point vertex = flyable_.edges()[id].from;
    const auto is_touched = [&](const Segment& edge) {
      return distance_to(edge, vertex) <= kPromiseM;
    };
    if (encloses(ring, vertex) && std::ranges::none_of(edges_of(ring), is_touched)) return vertex;
  }
  return std::nullopt;
}

double ClearanceJudge::clearance_m(const Segment& leg, double at_most_m) const {
  if (!flyable_.contains(leg.from)) return 0;
  double least_m = at_most_m;
  for (const SegmentGrid::Id id : flyable_.grid().near(leg, at_most_m)) {
    least_m = std::min(least_m, distance_between(leg, flyable_.edges()[id]));
  }
  return least_m;
}

}  // namespace boustro::detail
