#include "boustro/verify/detail/curve.hpp"

namespace boustro::detail {

using std::numbers::pi;

Point Curve::at(double share) const {
  if (!is_arc_) return origin_ + axis_ * share;
  return origin_ + axis_ * std::sin(pi * share) + left_of(axis_) * std::cos(pi * share);
}

void Curve::cut_at(double share) {
  if (share > 0 && share < 1) cuts_.push_back(share);
}

void Curve::cut_at_line(Point on_line, Point direction) {
  if (!is_arc_) {
    cut_at(steps_to_line(origin_, axis_, {on_line, on_line + direction}).value_or(0));
    return;
  }
  const Point foot = left_of(direction) * cross(direction, on_line - origin_);
  const double half_chord_squared = dot(axis_, axis_) - dot(foot, foot);
  if (half_chord_squared <= 0) return;
  for (const double sign : {-1.0, 1.0}) {
    const Point radial = foot + direction * (sign * std::sqrt(half_chord_squared));
    if (dot(axis_, radial) > 0) cut_at(std::atan2(dot(axis_, radial), cross(axis_, radial)) / pi);
  }
}

void Curve::cut_at_circle(Point centre, double radius_m) {
  const Point offset = centre - origin_;
  const double size = norm(axis_);
  if (is_arc_) {
    // Two circles cross on their radical line.
    const double apart = norm(offset);
    if (apart == 0 || apart > size + radius_m) return;
    const double along = (apart + (size - radius_m) * (size + radius_m) / apart) / 2;
    cut_at_line(origin_ + unit(offset) * along, left_of(unit(offset)));
  } else if (size > 0) {
    const double aside = cross(axis_, offset) / size;
    if (std::abs(aside) >= radius_m) return;
    const double half_chord = std::sqrt(radius_m * radius_m - aside * aside);
    for (const double sign : {-1.0, 1.0})
      cut_at((dot(axis_, offset) / size + sign * half_chord) / size);
  }
}

template <std::predicate<Point> Test>
void Curve::strike_where(Test is_struck) {
  std::ranges::sort(cuts_);
  cuts_.push_back(1);
  Intervals kept;
  for (const Interval part : parts_) {
    double low = part.low;
    for (auto cut = std::ranges::upper_bound(cuts_, low); low < part.high; ++cut) {
      const double high = std::min(*cut, part.high);
      if (high > low && !is_struck(at((low + high) / 2))) kept.push_back({low, high});
      low = high;
    }
  }
  merge(kept);
  parts_ = std::move(kept);
  cuts_.clear();
}

void Curve::strike_near(const Segment& segment, double radius_m) {
  if (parts_.empty()) return;
  const bool is_far = is_arc_ ? distance_to(segment, origin_) > radius_m + norm(axis_)
                              : !box_of({origin_, at(1)}).overlaps(box_of(segment).grown(radius_m));
  if (is_far) return;
  const Point direction = direction_of(segment);
  cut_at_line(segment.from + left_of(direction) * radius_m, direction);
  cut_at_line(segment.from - left_of(direction) * radius_m, direction);
  cut_at_circle(segment.from, radius_m);
  cut_at_circle(segment.to, radius_m);
  strike_where([&](Point point) { return distance_to(segment, point) < radius_m; });
}

bool Curve::may_meet(const Segment& edge) const {
  if (is_arc_) {
    return distance_to(edge, origin_) <= radius_m() + kNoiseM &&
           std::max(distance(edge.from, origin_), distance(edge.to, origin_)) >=
               radius_m() - kNoiseM;
  }
  const auto [low, high] =
      std::minmax({cross(axis_, edge.from - origin_), cross(axis_, edge.to - origin_)});
  return low <= kNoiseM * norm(axis_) && high >= -kNoiseM * norm(axis_);
}

void Curve::strike_side(const Boundary& region, bool inside) {
  if (parts_.empty()) return;
  const auto near = is_arc_ ? region.grid().near(box_around(origin_, norm(axis_)))
                            : region.grid().near({origin_, at(1)}, 0);
  for (const SegmentGrid::Id id : near) {
    const Segment& edge = region.edges()[id];
    if (may_meet(edge)) cut_at_line(edge.from, direction_of(edge));
  }
  strike_where([&](Point point) { return region.contains(point) == inside; });
}

}  // namespace boustro::detail
