#pragma once

#include <span>
#include <vector>

#include "boustro/geometry/polygon.hpp"
#include "geometry/vector.hpp"

namespace boustro::detail {

std::vector<Ring> rings_of(std::span<const Polygon> polygons);
std::vector<Segment> edges_of(const Ring& ring);
std::vector<Segment> edges_of(std::span<const Polygon> polygons);
/// A path of one point has one leg, of no length.
std::vector<Segment> legs_of(const Path& path);
std::vector<Segment> legs_of(const std::vector<Path>& paths);
double length_of(const Path& path);
Box box_of(std::span<const Point> points);
Box box_of(std::span<const Segment> segments);
Box box_of(std::span<const Polygon> polygons);

/// Even-odd, by brute force.
bool encloses(const Ring& ring, Point point);

/// The ring without repeated or collinear vertices, starting at its least one. Empty if flat.
Ring cleaned(const Ring& ring);

/// The distinct directions of the edges, at most `limit`, those with the most length first.
/// Directions within `merge_radians` of each other count as one.
std::vector<Point> edge_directions(std::span<const Segment> edges, std::size_t limit,
                                   double merge_radians);

/// The ring with its edges a tiny `distance_m` to the right. No vertex moves more than five times
/// that.
Ring nudged_right(const Ring& ring, double distance_m);

/// The part of a ring left of a line. Where that falls into pieces, edges on the line join them.
template <std::ranges::bidirectional_range Vertices>
Vertices left_part(const Vertices& ring, Point origin, Point direction) {
  Vertices part;
  if (ring.empty()) return part;
  Point last = ring.back();
  double last_side = cross(direction, last - origin);
  for (const Point vertex : ring) {
    const double side = cross(direction, vertex - origin);
    if (side * last_side < 0) part.push_back(lerp(last, vertex, last_side / (last_side - side)));
    if (side >= 0) part.push_back(vertex);
    last = vertex;
    last_side = side;
  }
  return part;
}

Ring convex_hull(std::vector<Point> points);

/// The indices that Douglas and Peucker's method keeps of `path`.
std::vector<std::size_t> salient_vertices(const Path& path, double tolerance_m);

}  // namespace boustro::detail
