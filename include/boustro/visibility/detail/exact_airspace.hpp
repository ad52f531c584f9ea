#pragma once

#include "boustro/geometry/detail/arithmetic.hpp"
#include "boustro/visibility/detail/corner_set.hpp"

namespace boustro::detail {

/// Says which straight legs stay in a closed polygon, by a kernel's predicates and no tolerance.
/// Doubles only narrow down the walls to ask about.
template <PredicateKernel Kernel>
class ExactAirspace {
  using Math = Arithmetic<Kernel>;

 public:
  using Vertex = typename Kernel::Point_2;

  /// A vertex with its neighbours. Free space lies on the left.
  struct Pivot {
    Vertex at;
    Vertex previous;
    Vertex next;

    static Pivot without_walls(const Vertex& point) { return {point, point, point}; }
    [[nodiscard]] Point plain() const { return Math::plain(at); }
    [[nodiscard]] bool is_reflex() const { return side(previous, at, next) < 0; }
    [[nodiscard]] bool is_grazed_from(const Vertex& point) const {
      return previous == at || side(at, previous, point) * side(at, next, point) >= 0;
    }
    /// Whether the way from here to `point` sets out in free space.
    [[nodiscard]] bool opens_to(const Vertex& point) const {
      const bool left_of_first = side(previous, at, point) >= 0;
      const bool left_of_second = side(at, next, point) >= 0;
      return is_reflex() ? left_of_first || left_of_second : left_of_first && left_of_second;
    }
  };

  explicit ExactAirspace(const std::vector<std::vector<Vertex>>& rings)
      : vertices_(vertices_of(rings)),
        walls_(plain_polygons(rings)),
        corners_(reflex_of(vertices_), walls_.box()) {}

  /// Precondition: at least one end lies in the polygon.
  [[nodiscard]] bool is_clear(const Vertex& from, const Vertex& to) const {
    return !walls_.grid().any_along({Math::plain(from), Math::plain(to)}, [&](SegmentGrid::Id id) {
      return is_stopped_by(vertices_[id], from, to);
    });
  }

  /// The point itself, or one a hair inside if an inexact construction has left it outside.
  [[nodiscard]] Vertex settled(const Vertex& point) const {
    if (Math::kIsExact || contains(point)) return point;
    constexpr int kSpokes = 64;
    constexpr int kShells = 4;
    for (int step = 0; step < kSpokes * kShells; ++step) {
      const auto [shell, spoke] = std::div(step, kSpokes);
      const Point offset =
          at_angle(2 * std::numbers::pi * spoke / kSpokes) * std::pow(10, shell - 2) * kNoiseM;
      if (Vertex near = Math::vertex(Math::plain(point) + offset); contains(near)) return near;
    }
    return point;
  }

  [[nodiscard]] const Boundary& walls() const { return walls_; }
  [[nodiscard]] const CornerSet<Pivot>& corners() const { return corners_; }

 private:
  /// 1 if `c` lies left of the line from `a` to `b`, 0 on it, and -1 right of it.
  static int side(const Vertex& a, const Vertex& b, const Vertex& c) {
    return static_cast<int>(Kernel{}.orientation_2_object()(a, b, c));
  }
  /// Precondition: the three lie in line.
  static bool are_in_order(const Vertex& a, const Vertex& b, const Vertex& c) {
    return Kernel{}.collinear_are_ordered_along_line_2_object()(a, b, c);
  }

  /// By the vertex, or by the wall from it to the next.
  static bool is_stopped_by(const Pivot& wall, const Vertex& from, const Vertex& to) {
    const int first = side(from, to, wall.at);
    if (first == 0) {
      return from != to && are_in_order(from, wall.at, to) &&
             !(wall.opens_to(from) && wall.opens_to(to));
    }
    if (first * side(from, to, wall.next) >= 0) return false;
    // The leg's line crosses the wall, so neither end may lie behind it if the other does not.
    return (side(wall.at, wall.next, from) < 0) != (side(wall.at, wall.next, to) < 0);
  }

  [[nodiscard]] bool contains(const Vertex& point) const {
    bool is_inside = false;
    for (const Pivot& wall : vertices_) {
      const bool starts_above = wall.at.y() > point.y();
      const int turn = side(wall.at, wall.next, point);
      if (turn == 0 && are_in_order(wall.at, point, wall.next)) return true;
      if (starts_above != (wall.next.y() > point.y()) && (turn > 0) != starts_above)
        is_inside = !is_inside;
    }
    return is_inside;
  }

  static std::vector<Pivot> vertices_of(const std::vector<std::vector<Vertex>>& rings) {
    std::vector<Pivot> vertices;
    for (const std::vector<Vertex>& ring : rings) {
      for (std::size_t i = 0; i < ring.size(); ++i)
        vertices.push_back(
            {ring[i], ring[(i + ring.size() - 1) % ring.size()], ring[(i + 1) % ring.size()]});
    }
    return vertices;
  }

  static std::vector<Pivot> reflex_of(std::vector<Pivot> vertices) {
    std::erase_if(vertices, [](const Pivot& vertex) { return !vertex.is_reflex(); });
    return vertices;
  }

  static Region plain_polygons(const std::vector<std::vector<Vertex>>& rings) {
    Region polygons;
    for (const std::vector<Vertex>& ring : rings) polygons.push_back({Math::plain(ring)});
    return polygons;
  }

  std::vector<Pivot> vertices_;  // Each under the index of the wall that leaves it.
  Boundary walls_;
  CornerSet<Pivot> corners_;
};

}  // namespace boustro::detail
