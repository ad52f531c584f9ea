#pragma once

#include <algorithm>
#include <vector>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/geometry/geometry_kernel.hpp"

namespace boustro::detail {

/// All that differs between the kernels, bar the test of a leg against the walls.
template <GeometryKernel Kernel>
struct Arithmetic {
  using Number = typename Kernel::FT;
  using Vertex = typename Kernel::Point_2;
  using Vector = typename Kernel::Vector_2;
  using Vertices = std::vector<Vertex>;

  static constexpr bool kIsPlain = std::same_as<Kernel, PlainKernel>;
  static constexpr bool kIsExact = !std::floating_point<Number>;
  /// The rounding error of its constructions.
  static constexpr double kErrorM = kIsExact ? 0 : kNoiseM;

  static double rounded(const Number& number) {
    if constexpr (!kIsExact) {
      return number;
    } else if constexpr (requires { number.exact(); }) {
      // A lazy number's own estimate is good to five digits only.
      const auto& bounds = number.approx();
      if (bounds.sup() - bounds.inf() < kNoiseM / 1000) return (bounds.inf() + bounds.sup()) / 2;
      return Number{number.exact()}.approx().inf();
    } else {
      return typename Kernel::Approximate_2{}(Vertex{number, number}, 0);
    }
  }

  template <class Pair>
  requires std::same_as<Pair, Vertex> || std::same_as<Pair, Vector>
  static Point plain(const Pair& pair) {
    if constexpr (kIsPlain) {
      return pair;
    } else {
      return {rounded(pair.x()), rounded(pair.y())};
    }
  }

  static Ring plain(const Vertices& ring) {
    Ring points;
    for (const Vertex& vertex : ring) points.push_back(plain(vertex));
    return points;
  }

  static Vertex vertex(Point point) { return Vertex{point.x, point.y}; }

  static std::pair<Vertex, Vertex> ends_of(const typename Kernel::Segment_2& segment) {
    if constexpr (kIsPlain) {
      return {segment.from, segment.to};
    } else {
      return {segment.source(), segment.target()};
    }
  }

  static Number cross(const Vector& a, const Vector& b) {
    if constexpr (kIsPlain) {
      return detail::cross(a, b);
    } else {
      return a.x() * b.y() - a.y() * b.x();
    }
  }

  static Number dot(const Vector& a, const Vector& b) {
    if constexpr (kIsPlain) {
      return detail::dot(a, b);
    } else {
      return a * b;
    }
  }

  /// Of unit length where tolerances need that. An exact one keeps its length, which has no root.
  static Vector heading(const Vector& vector) {
    if constexpr (kIsExact) {
      return vector;
    } else {
      const Point scaled = unit(plain(vector));
      return Vector{scaled.x, scaled.y};
    }
  }

  static Vector heading_of(const typename Kernel::Direction_2& direction) {
    if constexpr (kIsPlain) {
      return direction;
    } else {
      return heading(direction.to_vector());
    }
  }

  static bool is_null(const typename Kernel::Direction_2& direction) {
    if constexpr (kIsPlain) {
      return direction == Point{};
    } else {
      return direction.dx() == 0 && direction.dy() == 0;
    }
  }

  static bool is_flat(const Vertex& a, const Vertex& b, const Vertex& c) {
    if constexpr (kIsExact) {
      return cross(b - a, c - a) == 0;
    } else {
      return detail::is_flat(plain(a), plain(b), plain(c));
    }
  }

  /// Anticlockwise, or else clockwise.
  static Vertices wound(Vertices ring, bool is_anticlockwise) {
    Number twice_area = 0;
    for (std::size_t i = 2; i < ring.size(); ++i)
      twice_area += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
    if ((twice_area > 0) != is_anticlockwise) std::reverse(ring.begin(), ring.end());
    return ring;
  }

  /// With the inside on their left, whichever way they were drawn.
  template <CgalPolygon Shape>
  static std::vector<Vertices> rings_of(const Shape& polygon) {
    const auto vertices_of = [](const auto& ring) {
      Vertices vertices{ring.container().begin(), ring.container().end()};
      vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
      if (vertices.size() > 1 && vertices.front() == vertices.back()) vertices.pop_back();
      return vertices;
    };
    std::vector<Vertices> rings{wound(vertices_of(polygon.outer_boundary()), true)};
    for (const auto& hole : polygon.holes()) rings.push_back(wound(vertices_of(hole), false));
    std::erase_if(rings, [](const Vertices& ring) { return ring.size() < 3; });
    return rings;
  }
};

template <CgalPolygon Shape>
using KernelOf = typename Shape::Polygon_2::Traits;

}  // namespace boustro::detail
