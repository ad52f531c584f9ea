#pragma once

#include "boustro/geometry/detail/intervals.hpp"
#include "boustro/sweep/detail/steady_pass.hpp"
#include "boustro/vehicle/detail/wind_triangle.hpp"

namespace boustro::detail {

/// Ground for one straight line to see, whatever the walls allow.
struct Swathe {
  /// Its axis is the middle.
  Frame frame;
  double width_m;
  /// Where there is something to see along that.
  Intervals spans;
  /// In a grid, from 1.
  int line = 0;

  [[nodiscard]] Ring ring_of(Interval span) const {
    return {frame.to_world({span.low, -width_m / 2}), frame.to_world({span.high, -width_m / 2}),
            frame.to_world({span.high, width_m / 2}), frame.to_world({span.low, width_m / 2})};
  }
};

/// What a lane of the pass surely sees along the axis, or nothing if it has no lane so.
std::optional<double> swathe_width_m(const SteadyPass& pass, Point axis);

/// Those on the lines of a grid that meet the ground.
std::vector<Swathe> swathes_on(const Grid& grid, double width_m, const Region& ground);

/// The fewest that span the ground. They reach past it by some slack, of which `share` is on their
/// right.
std::vector<Swathe> swathes_across(const Region& ground, Point axis, double width_m, double share);

/// Those of the longest edges of the ground's hull, and others at even steps.
std::vector<Point> axes_for(const Region& ground, int steps);

/// Roughly what a wing takes over the swathes, in open sky.
double rough_time_s(std::span<const Swathe> swathes, double turn_m, const WindTriangle& speeds);

/// The axis of the quickest grid by that.
Point quickest_axis(const Region& ground, const SteadyPass& pass, const WindTriangle& speeds);

}  // namespace boustro::detail
