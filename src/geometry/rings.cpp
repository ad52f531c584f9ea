#include "geometry/rings.hpp"

#include <algorithm>
#include <utility>

namespace boustro {

double signed_area_m2(const Ring& ring) {
  double twice = 0;
  for (std::size_t i = 2; i < ring.size(); ++i) {
    twice += detail::cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
  }
  return twice / 2;
}

double area_m2(const Polygon& polygon) {
  double area = std::abs(signed_area_m2(polygon.outline));
  for (const Ring& hole : polygon.holes) area -= std::abs(signed_area_m2(hole));
  return area;
}

double area_m2(const Region& region) {
  double area = 0;
  for (const Polygon& polygon : region) area += area_m2(polygon);
  return area;
}

Polygon polygon_around(Point centre, double radius_m) {
  constexpr int kSides = 24;  // 1 / cos(pi / 24) is 1.0086.
  constexpr double kStep = 2 * std::numbers::pi / kSides;
  Polygon polygon;
  for (int i = 0; i < kSides; ++i) {
    polygon.outline.push_back(centre +
                              detail::at_angle(i * kStep) * (radius_m / std::cos(kStep / 2)));
  }
  return polygon;
}

namespace detail {

std::vector<Ring> rings_of(std::span<const Polygon> polygons) {
  std::vector<Ring> rings;
  for (const Polygon& polygon : polygons) {
    rings.push_back(polygon.outline);
    rings.insert(rings.end(), polygon.holes.begin(), polygon.holes.end());
  }
  return rings;
}

std::vector<Segment> edges_of(const Ring& ring) {
  std::vector<Segment> edges;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    edges.push_back({ring[i], ring[(i + 1) % ring.size()]});
  }
  return edges;
}

std::vector<Segment> edges_of(std::span<const Polygon> polygons) {
  std::vector<Segment> edges;
  for (const Ring& ring : rings_of(polygons)) {
    for (const Segment& edge : edges_of(ring)) edges.push_back(edge);
  }
  return edges;
}

std::vector<Segment> legs_of(const Path& path) {
  if (path.size() == 1) return {{path[0], path[0]}};
  std::vector<Segment> legs;
  for (std::size_t i = 1; i < path.size(); ++i) legs.push_back({path[i - 1], path[i]});
  return legs;
}

std::vector<Segment> legs_of(const std::vector<Path>& paths) {
  std::vector<Segment> legs;
  for (const Path& path : paths) {
    for (const Segment& leg : legs_of(path)) legs.push_back(leg);
  }
  return legs;
}

double length_of(const Path& path) {
  double length_m = 0;
  for (std::size_t i = 1; i < path.size(); ++i) length_m += distance(path[i - 1], path[i]);
  return length_m;
}

Box box_of(std::span<const Point> points) {
  Box box;
  for (const Point point : points) box.add(point);
  return box;
}

Box box_of(std::span<const Segment> segments) {
  Box box;
  for (const Segment& segment : segments) box.add(box_of(segment));
  return box;
}

Box box_of(std::span<const Polygon> polygons) { return box_of(edges_of(polygons)); }

bool encloses(const Ring& ring, Point point) {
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

Ring cleaned(const Ring& ring) {
  // Flat means that the triangle has no height, so the tip of a spike without width goes too.
  const auto is_flat = [](Point a, Point b, Point c) {
    const double base_m = std::max({distance(a, b), distance(b, c), distance(a, c)});
    return std::abs(cross(b - a, c - a)) <= kNoiseM * base_m;
  };
  Ring kept = ring;
  for (std::size_t before = 0; kept.size() >= 3 && kept.size() != before;) {
    before = kept.size();
    std::rotate(kept.begin(), std::min_element(kept.begin(), kept.end()), kept.end());
    Ring next;
    for (std::size_t i = 0; i < kept.size(); ++i) {
      const Point after = i + 1 < kept.size() || next.empty() ? kept[(i + 1) % before] : next[0];
      if (!is_flat(next.empty() ? kept.back() : next.back(), kept[i], after)) {
        next.push_back(kept[i]);
      }
    }
    kept = std::move(next);
  }
  return kept.size() >= 3 ? kept : Ring{};
}

std::vector<Point> edge_directions(std::span<const Segment> edges, std::size_t limit,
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

Ring nudged_right(const Ring& ring, double distance_m) {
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

Ring convex_hull(std::vector<Point> points) {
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

std::vector<std::size_t> salient_vertices(const Path& path, double tolerance_m) {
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

}  // namespace detail
}  // namespace boustro
