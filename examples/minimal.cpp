// A field with one tree, planned with the defaults.
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <boustro/boustro.hpp>
#include <iostream>

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using Shape = CGAL::Polygon_with_holes_2<Kernel>;

Shape shape(std::initializer_list<Kernel::Point_2> corners) {
  return Shape{{corners.begin(), corners.end()}};
}

int main() {
  const Shape field = shape({{0, 0}, {60, 0}, {66, 40}, {0, 34}});
  const Shape tree = shape({{25, 15}, {31, 15}, {31, 21}, {25, 21}});

  const boustro::Site<Kernel> site{.areas = {field}, .no_fly = {tree}};
  const boustro::CoveragePlanner<Kernel> planner{site,
                                                 {.sweep_distance = 3.0, .wall_distance = 1.0}};
  const boustro::Plan plan = planner.plan({.start = boustro::Point{2.0, 2.0}});
  std::cout << plan.summary.waypoints << " waypoints, " << plan.summary.path_time_s << " s\n";
}
