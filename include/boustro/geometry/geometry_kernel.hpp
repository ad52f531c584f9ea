#pragma once

#include <concepts>

#include "boustro/geometry/polygon.hpp"

namespace boustro {

/// Plain doubles with their tolerances, as one more kernel. Points within a micrometre are one, and
/// a leg may stray a twentieth of a millimetre behind a wall. Its polygons are Ring and Polygon.
struct PlainKernel {
  using FT = double;
  using Point_2 = Point;
  using Vector_2 = Point;
  /// A unit vector.
  using Direction_2 = Point;
  using Segment_2 = Segment;
};

/// A CGAL kernel whose predicates can be trusted, such as Epick or Epeck.
template <class Kernel>
concept PredicateKernel = requires(const Kernel& kernel, const typename Kernel::Point_2& point,
                                   const typename Kernel::Point_2& other,
                                   const typename Kernel::Direction_2& direction) {
  kernel.orientation_2_object()(point, point, point);
  { point + (other - point) * point.x() } -> std::same_as<typename Kernel::Point_2>;
  direction.to_vector();
};

/// What the components compute in. Where its number type is not a floating-point one, as in Epeck,
/// they take its constructions to be exact, and use no tolerance.
template <class Kernel>
concept GeometryKernel = std::same_as<Kernel, PlainKernel> || PredicateKernel<Kernel>;

/// CGAL::Polygon_2.
template <class Shape>
concept CgalRing = PredicateKernel<typename Shape::Traits> && requires(const Shape& ring) {
  ring.container();
};

/// CGAL::Polygon_with_holes_2.
template <class Shape>
concept CgalPolygon = CgalRing<typename Shape::Polygon_2> && requires(const Shape& polygon) {
  polygon.outer_boundary();
  polygon.holes();
};

}  // namespace boustro
