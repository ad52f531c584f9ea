#pragma once

#include <concepts>
#include <vector>

#include "boustro/geometry/detail/boundary.hpp"
#include "boustro/geometry/detail/intervals.hpp"

namespace boustro::detail {

/// A segment, or a clockwise half circle, from which parts can be struck out.
class Curve {
 public:
  explicit Curve(const Segment& segment)
      : origin_(segment.from), axis_(segment.to - segment.from) {}
  /// The half circle whose middle lies at `centre + bulge`.
  Curve(Point centre, Point bulge) : origin_(centre), axis_(bulge), is_arc_(true) {}

  /// The point a share of the way along.
  [[nodiscard]] Point at(double share) const;
  [[nodiscard]] bool is_arc() const { return is_arc_; }
  [[nodiscard]] double radius_m() const { return norm(axis_); }
  /// The shares that are left.
  [[nodiscard]] const Intervals& parts() const { return parts_; }

  /// Strikes out what lies within `radius_m` of `segment`.
  void strike_near(const Segment& segment, double radius_m);
  /// Strikes out what lies inside the region, or else outside it.
  void strike_side(const Boundary& region, bool inside);

 private:
  /// False if the edge surely misses its line or its circle.
  [[nodiscard]] bool may_meet(const Segment& edge) const;
  void cut_at_line(Point on_line, Point direction);
  void cut_at_circle(Point centre, double radius_m);
  void cut_at(double share);

  /// The test holds or fails all the way between two cuts, so one point of each part decides.
  template <std::predicate<Point> Test>
  void strike_where(Test is_struck);

  Point origin_;
  Point axis_;
  bool is_arc_ = false;
  Intervals parts_{{0, 1}};
  std::vector<double> cuts_;
};

}  // namespace boustro::detail
