#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "boustro/geometry/detail/vector.hpp"
#include "boustro/geometry/polygon.hpp"

namespace boustro::detail {

inline std::vector<Ring> rings_of(std::span<const Polygon> polygons) {
  std::vector<Ring> rings;
  for (const Polygon& polygon : polygons) {
    rings.push_back(polygon.outline);
    rings.insert(rings.end(), polygon.holes.begin(), polygon.holes.end());
  }
  return rings;
}

inline std::vector<Segment> edges_of(const Ring& ring) {
  std::vector<Segment> edges;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    edges.push_back({ring[i], ring[(i + 1) % ring.size()]});
  }
  return edges;
}

inline std::vector<Segment> edges_of(std::span<const Polygon> polygons) {
  std::vector<Segment> edges;
  for (const Ring& ring : rings_of(polygons)) {
    for (const Segment& edge : edges_of(ring)) edges.push_back(edge);
  }
  return edges;
}

/// A path of one point has one leg, of no length.
inline std::vector<Segment> legs_of(const Path& path) {
  if (path.size() == 1) return {{path[0], path[0]}};
  std::vector<Segment> legs;
  for (std::size_t i = 1; i < path.size(); ++i) legs.push_back({path[i - 1], path[i]});
  return legs;
}

inline std::vector<Segment> legs_of(const std::vector<Path>& paths) {
  std::vector<Segment> legs;
  for (const Path& path : paths) {
    for (const Segment& leg : legs_of(path)) legs.push_back(leg);
  }
  return legs;
}

inline double length_of(const Path& path) {
  double length_m = 0;
  for (std::size_t i = 1; i < path.size(); ++i) length_m += distance(path[i - 1], path[i]);
  return length_m;
}

inline Box box_of(std::span<const Point> points) {
  Box box;
  for (const Point point : points) box.add(point);
  return box;
}

inline Box extent_in(const Frame& frame, std::span<const Point> points) {
  Box extent;
  for (const Point point : points) extent.add(frame.to_local(point));
  return extent;
}

inline Box extent_in(const Frame& frame, const Region& region) {
  Box extent;
  for (const Polygon& polygon : region) extent.add(extent_in(frame, polygon.outline));
  return extent;
}

inline Box box_of(std::span<const Segment> segments) {
  Box box;
  for (const Segment& segment : segments) box.add(box_of(segment));
  return box;
}

inline Box box_of(std::span<const Polygon> polygons) { return box_of(edges_of(polygons)); }

/// Even-odd, by brute force.
inline bool encloses(const Ring& ring, Point point) {
  bool inside = false;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point a = ring[i];
    const Point b = ring[(i + 1) % ring.size()];
    if ((a.y > point.y) != (b.y > point.y) && (cross(b - a, point - a) > 0) == (b.y > a.y)) {
      inside = !inside;
    }
  }
  return inside;
}

/// The segment in parts, in order, that end wherever one of the edges meets it.
inline std::vector<Segment> cut_by(const Segment& whole, std::span<const Segment> edges) {
  const auto at = [&](double share) { return lerp(whole.from, whole.to, share); };
  std::vector<double> shares{0, 1};
  for (const Segment& edge : edges) {
    const std::optional<double> share = steps_to_line(whole.from, whole.to - whole.from, edge);
    if (share && *share > 0 && *share < 1 && distance_to(edge, at(*share)) < kNoiseM)
      shares.push_back(*share);
  }
  std::ranges::sort(shares);
  std::vector<Segment> parts;
  for (std::size_t i = 1; i < shares.size(); ++i)
    parts.push_back({at(shares[i - 1]), at(shares[i])});
  return parts;
}

/// Whether the triangle has no height, as at the tip of a spike without width too.
inline bool is_flat(Point a, Point b, Point c) {
  const double base_m = std::max({distance(a, b), distance(b, c), distance(a, c)});
  return std::abs(cross(b - a, c - a)) <= kNoiseM * base_m;
}

/// The ring without repeated or collinear vertices, starting at its least one. Empty if flat.
template <class Vertex, std::predicate<Vertex, Vertex, Vertex> IsFlat>
std::vector<Vertex> cleaned(std::vector<Vertex> kept, IsFlat is_flat) {
  for (std::size_t before = 0; kept.size() >= 3 && kept.size() != before;) {
    before = kept.size();
    std::rotate(kept.begin(), std::min_element(kept.begin(), kept.end()), kept.end());
    std::vector<Vertex> next;
    for (std::size_t i = 0; i < kept.size(); ++i) {
      const Vertex after = i + 1 < kept.size() || next.empty() ? kept[(i + 1) % before] : next[0];
      if (!is_flat(next.empty() ? kept.back() : next.back(), kept[i], after)) {
        next.push_back(kept[i]);
      }
    }
    kept = std::move(next);
  }
  if (kept.size() < 3) kept.clear();
  return kept;
}

inline Ring cleaned(const Ring& ring) { return cleaned(ring, is_flat); }

/// The distinct directions of the edges, at most `limit`, those with the most length first.
/// Directions within `merge_radians` of each other count as one.
inline std::vector<Point> edge_directions(std::span<const Segment> edges, std::size_t limit,
                                          double merge_radians) {
  struct Group {
    double angle;
    Point direction;
    double longest_m;
    double total_m;
  };
  std::vector<Group> singles;
  for (const Segment& edge : edges) {
    if (length(edge) < kNoiseM) continue;
    Point direction = direction_of(edge);
    if (direction.y < -1e-12 || (direction.y <= 1e-12 && direction.x < 0)) direction = -direction;
    singles.push_back(
        {std::atan2(direction.y, direction.x), direction, length(edge), length(edge)});
  }
  std::stable_sort(singles.begin(), singles.end(),
                   [](const Group& a, const Group& b) { return a.angle < b.angle; });
  std::vector<Group> groups;
  for (const Group& single : singles) {
    if (groups.empty() || single.angle - groups.back().angle > merge_radians) {
      groups.push_back(single);
      continue;
    }
    Group& group = groups.back();
    group.total_m += single.total_m;
    if (single.longest_m > group.longest_m) {
      group.longest_m = single.longest_m;
      group.direction = single.direction;
    }
  }
  std::stable_sort(groups.begin(), groups.end(),
                   [](const Group& a, const Group& b) { return a.total_m > b.total_m; });
  std::vector<Point> directions;
  for (std::size_t i = 0; i < std::min(limit, groups.size()); ++i) {
    directions.push_back(groups[i].direction);
  }
  return directions;
}

/// The ring with its edges a tiny `distance_m` to the right. No vertex moves more than five times
/// that.
inline Ring nudged_right(const Ring& ring, double distance_m) {
  constexpr double kLongestMitre = 5;
  Ring moved;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point outwards = left_of(unit(ring[(i + ring.size() - 1) % ring.size()] - ring[i]) -
                                   unit(ring[(i + 1) % ring.size()] - ring[i]));
    moved.push_back(ring[i] +
                    unit(outwards) * (distance_m * std::min(kLongestMitre, 2 / norm(outwards))));
  }
  return moved;
}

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

/// The part of a ring within `window`, which is given in the frame.
template <std::ranges::range Vertices>
Vertices part_within(Vertices ring, const Frame& frame, const Box& window) {
  const Box extent = extent_in(frame, ring);
  const Point low = frame.to_world(window.low);
  const Point high = frame.to_world(window.high);
  const Point along = frame.direction;
  if (extent.low.y < window.low.y) ring = left_part(ring, low, along);
  if (extent.high.y > window.high.y) ring = left_part(ring, high, -along);
  if (extent.high.x > window.high.x) ring = left_part(ring, high, left_of(along));
  if (extent.low.x < window.low.x) ring = left_part(ring, low, -left_of(along));
  return ring;
}

inline Ring convex_hull(std::vector<Point> points) {
  std::sort(points.begin(), points.end());
  if (points.size() < 3) return points;
  Ring hull;
  for (int half = 0; half < 2; ++half) {
    const std::size_t floor = hull.size();
    for (const Point point : points) {
      while (hull.size() >= floor + 2 &&
             cross(hull.back() - hull[hull.size() - 2], point - hull.back()) <= 0) {
        hull.pop_back();
      }
      hull.push_back(point);
    }
    hull.pop_back();
    std::reverse(points.begin(), points.end());
  }
  return hull;
}

/// The indices that Douglas and Peucker's method keeps of `path`.
inline std::vector<std::size_t> salient_vertices(const Path& path, double tolerance_m) {
  if (path.empty()) return {};
  std::vector<std::size_t> kept{0};
  std::vector<std::size_t> pending;
  if (path.size() > 1) pending.push_back(path.size() - 1);
  while (!pending.empty()) {
    const Segment chord{path[kept.back()], path[pending.back()]};
    std::size_t farthest = 0;
    double farthest_m = tolerance_m;
    for (std::size_t i = kept.back() + 1; i < pending.back(); ++i) {
      if (const double away_m = distance_to(chord, path[i]); away_m > farthest_m) {
        farthest = i;
        farthest_m = away_m;
      }
    }
    if (farthest > 0) {
      pending.push_back(farthest);
    } else {
      kept.push_back(pending.back());
      pending.pop_back();
    }
  }
  return kept;
}

}  // namespace boustro::detail
