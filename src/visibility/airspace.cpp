#include "visibility/airspace.hpp"

#include <tuple>

#include "geometry/rings.hpp"

namespace boustro::detail {
namespace {

constexpr double kSetBackM = 5e-5;

std::vector<Corner> corners_of(const std::vector<Ring>& rings) {
  std::vector<Corner> corners;
  for (const Ring& ring : rings) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Corner vertex{ring[i], unit(ring[(i + ring.size() - 1) % ring.size()] - ring[i]),
                          unit(ring[(i + 1) % ring.size()] - ring[i])};
      if (cross(vertex.to_previous, vertex.to_next) > 0) corners.push_back(vertex);
    }
  }
  return corners;
}

std::vector<Corner> coarse_corners_of(const Polygon& free_space, const Boundary& walls,
                                      std::size_t fine_count, double tolerance_m) {
  constexpr std::size_t kFewCorners = 150;
  if (fine_count <= kFewCorners || tolerance_m == 0) return {};
  std::vector<Ring> rings;
  for (Ring& ring : rings_of({&free_space, 1})) {
    ring.push_back(ring.front());
    Ring simple;
    for (const std::size_t index : salient_vertices(ring, tolerance_m))
      simple.push_back(ring[index]);
    simple.pop_back();
    ring.pop_back();
    const bool is_kept = simple.size() < 3 || simple.size() == ring.size();
    rings.push_back(is_kept ? ring : nudged_right(simple, -1.1 * tolerance_m));
  }
  std::vector<Corner> corners = corners_of(rings);
  std::erase_if(corners, [&](const Corner& corner) {
    return distance(walls.nearest_inside(corner.at), corner.at) > kNoiseM;
  });
  return 4 * corners.size() < 3 * fine_count ? corners : std::vector<Corner>{};
}

std::vector<Segment> barriers_behind(const Polygon& free_space) {
  std::vector<Segment> barriers;
  for (const Ring& ring : rings_of({&free_space, 1})) {
    for (const Segment& barrier : edges_of(nudged_right(ring, kSetBackM)))
      barriers.push_back(barrier);
  }
  return barriers;
}

}  // namespace

CornerSet::CornerSet(std::vector<Corner> corners, const Box& bounds)
    : corners_(std::move(corners)), grid_(bounds, corners_.size() / 2) {
  for (SegmentGrid::Id id = 0; id < corners_.size(); ++id)
    grid_.insert(id, {corners_[id].at, corners_[id].at});
}

std::vector<Corner> CornerSet::within(const Segment& ends, double length_m) const {
  const double width_m = std::sqrt(length_m * length_m - length(ends) * length(ends)) / 2;
  std::vector<Corner> inside;
  for (const SegmentGrid::Id id : grid_.near(box_of(ends).grown(width_m))) {
    const Corner& corner = corners_[id];
    if (distance(ends.from, corner.at) + distance(corner.at, ends.to) <= length_m)
      inside.push_back(corner);
  }
  return inside;
}

Airspace::Airspace(const Polygon& free_space, double smoothing_m)
    : walls_({&free_space, 1}),
      barriers_(barriers_behind(free_space)),
      barrier_grid_(barriers_),
      corners_(corners_of(rings_of({&free_space, 1})), walls_.box()),
      smoothing_m_(smoothing_m),
      coarse_corners_(coarse_corners_of(free_space, walls_, corners_.all().size(), smoothing_m),
                      walls_.box()) {
  for (const Segment& barrier : barriers_) {
    const auto meets = [&](SegmentGrid::Id wall) { return crosses(barrier, walls_.edges()[wall]); };
    intrudes_.push_back(static_cast<char>(walls_.grid().any_along(barrier, meets)));
  }
}

bool Airspace::meets_in_free_space(SegmentGrid::Id barrier, const Segment& leg) const {
  const Point meeting = lerp(
      leg.from, leg.to, steps_to_line(leg.from, leg.to - leg.from, barriers_[barrier]).value_or(0));
  // Only at a barrier's end. Along its side lies a thin wall, which still stops a leg.
  const double from_end_m = std::min(distance(meeting, barriers_[barrier].from),
                                     distance(meeting, barriers_[barrier].to));
  return from_end_m < 2 * kPromiseM &&
         distance(walls_.nearest_inside(meeting), meeting) < 4 * kNoiseM;
}

double Airspace::clear_distance_m(Point from, Point direction, double limit_m) const {
  const Segment ray{from, from + direction * limit_m};
  double clear_m = limit_m;
  std::ignore = barrier_grid_.any_along(ray, [&](SegmentGrid::Id id) {
    if (is_stopped_by(id, ray)) {
      const double barrier_m = steps_to_line(from, direction, barriers_[id]).value_or(0);
      const double wall_m = steps_to_line(from, direction, walls_.edges()[id]).value_or(0);
      // Stop on the wall, which at a shallow angle lies well before its barrier.
      clear_m = std::min(clear_m, std::min(wall_m, barrier_m - kSetBackM / 10));
    }
    return false;
  });
  return std::max(clear_m, 0.0);
}

Intervals Airspace::chords(const Frame& frame, double y, Interval range) const {
  const auto at = [&](double x) { return frame.to_world({x, y}); };
  std::vector<double> cuts{range.low, range.high};
  for (const SegmentGrid::Id id : walls_.grid().near({at(range.low), at(range.high)}, 0)) {
    const Point a = frame.to_local(walls_.edges()[id].from);
    const Point b = frame.to_local(walls_.edges()[id].to);
    if ((a.y > y) == (b.y > y)) continue;
    const double x = a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y);
    if (range.low < x && x < range.high) cuts.push_back(x);
  }
  std::sort(cuts.begin(), cuts.end());
  Intervals free;
  for (std::size_t i = 1; i < cuts.size(); ++i) {
    const Interval part{cuts[i - 1], cuts[i]};
    if (part.size() > kNoiseM && walls_.contains(at(part.middle())) &&
        is_clear(at(part.low), at(part.high))) {
      free.push_back(part);
    }
  }
  return free;
}

}  // namespace boustro::detail
