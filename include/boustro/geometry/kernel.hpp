#pragma once

#include <CGAL/Polygon_2.h>
#include <CGAL/Polygon_with_holes_2.h>

#include <concepts>

#include "boustro/geometry/polygon.hpp"

namespace boustro {

/// A CGAL kernel with Cartesian points, such as either of the exact-predicate kernels.
template <class Kernel>
concept CgalKernel = requires(const typename Kernel::Point_2& point) {
  { CGAL::to_double(point.x()) } -> std::convertible_to<double>;
  { CGAL::to_double(point.y()) } -> std::convertible_to<double>;
};

namespace detail {

template <CgalKernel Kernel>
Ring to_plain(const CGAL::Polygon_2<Kernel>& ring) {
  Ring plain;
  for (const auto& vertex : ring.container()) {
    plain.push_back({CGAL::to_double(vertex.x()), CGAL::to_double(vertex.y())});
  }
  return plain;
}

template <CgalKernel Kernel>
std::vector<Polygon> to_plain(const std::vector<CGAL::Polygon_with_holes_2<Kernel>>& polygons) {
  std::vector<Polygon> plain;
  for (const auto& polygon : polygons) {
    plain.push_back({to_plain(polygon.outer_boundary())});
    for (const auto& hole : polygon.holes()) plain.back().holes.push_back(to_plain(hole));
  }
  return plain;
}

}  // namespace detail
}  // namespace boustro
