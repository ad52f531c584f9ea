#include "visibility/airspace.hpp"

#include <tuple>

#include "geometry/rings.hpp"

namespace boustro::detail {
namespace {

constexpr double kSetBackM = 5e-5;

std::vector<Corner> vertices_of(const Ring& ring) {
  std::vector<Corner> vertices;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    vertices.push_back({ring[i], unit(ring[(i + ring.size() - 1) % ring.size()] - ring[i]),
                        unit(ring[(i + 1) % ring.size()] - ring[i])});
  }
  return vertices;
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

Airspace::Airspace(const Polygon& free_space)
    : walls_({&free_space, 1}),
      barriers_(barriers_behind(free_space)),
      barrier_grid_(barriers_),
      corner_grid_(walls_.box(), barriers_.size() / 2) {
  for (const Segment& barrier : barriers_) {
    const auto meets = [&](SegmentGrid::Id wall) { return crosses(barrier, walls_.edges()[wall]); };
    intrudes_.push_back(static_cast<char>(walls_.grid().any_along(barrier, meets)));
  }
  for (const Ring& ring : rings_of({&free_space, 1})) {
    for (const Corner& vertex : vertices_of(ring)) {
      if (cross(vertex.to_previous, vertex.to_next) <= 0) continue;
      corner_grid_.insert(static_cast<SegmentGrid::Id>(corners_.size()), {vertex.at, vertex.at});
      corners_.push_back(vertex);
    }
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
