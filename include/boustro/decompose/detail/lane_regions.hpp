#pragma once

#include <span>
#include <vector>

#include "boustro/cost/cost_model.hpp"
#include "boustro/decompose/detail/lane_layout.hpp"
#include "boustro/geometry/detail/rings.hpp"
#include "boustro/geometry/polygon.hpp"

namespace boustro::detail {

struct LaneRegion {
  /// Closed, in no order: the ground lies within an odd number of them.
  std::vector<Segment> edges;
  /// The most promising first.
  std::vector<Point> directions;
};

inline constexpr int kDeepestCut = 4;

inline constexpr std::size_t kCutsTried = 24;

inline constexpr double kSameDirection = 0.3 * kRadiansPerDegree;

/// The edges of what lies left of the frame's axis, closed along it.
inline std::vector<Segment> left_part(std::span<const Segment> edges, const Frame& cut) {
  std::vector<Segment> part;
  std::vector<Point> crossings;
  for (const Segment& edge : edges) {
    const double from = cut.to_local(edge.from).y;
    const double to = cut.to_local(edge.to).y;
    if (from > 0 && to > 0) {
      part.push_back(edge);
    } else if (from > 0 || to > 0) {
      const Point crossing = crossings.emplace_back(lerp(edge.from, edge.to, from / (from - to)));
      part.push_back(from > 0 ? Segment{edge.from, crossing} : Segment{crossing, edge.to});
    }
  }
  std::ranges::stable_sort(crossings, {}, [&](Point point) { return cut.to_local(point).x; });
  for (std::size_t i = 1; i < crossings.size(); i += 2) {
    part.push_back({crossings[i - 1], crossings[i]});
  }
  return part;
}

inline Frame flipped(const Frame& cut) { return {cut.origin, -cut.direction}; }

/// Judges directions and cuts by the lane ends that they make, which takes one pass over the
/// edges. It looks at simplified outlines, so that noise has no say.
template <FlightCost Costs>
class RegionFinder {
 public:
  RegionFinder(double sweep_distance_m, Costs cost)
      : sweep_distance_m_(sweep_distance_m), cost_(std::move(cost)) {}

  /// All of the ground as one region.
  [[nodiscard]] LaneRegion whole(std::span<const Polygon> ground) const {
    return region_of(outline_of(ground));
  }

  /// The ground, cut along the lines of its walls wherever two directions are cheaper than one.
  [[nodiscard]] std::vector<LaneRegion> divided(const Polygon& ground) const {
    std::vector<Outline> parts;
    divide(outline_of({&ground, 1}), 0, parts);
    std::vector<LaneRegion> regions;
    for (const Outline& part : parts) {
      LaneRegion region = region_of(part);
      // Parts that agree on a direction share their lanes.
      const auto same = std::ranges::find_if(regions, [&](const LaneRegion& other) {
        return std::abs(cross(region.directions[0], other.directions[0])) < kSameDirection;
      });
      if (same == regions.end()) {
        regions.push_back(std::move(region));
      } else {
        same->edges.insert(same->edges.end(), region.edges.begin(), region.edges.end());
      }
    }
    return regions;
  }

 private:
  struct Outline {
    std::vector<Segment> exact;
    std::vector<Segment> simple;
    /// Along the simple edges, longest first, and just behind the noise of each.
    std::vector<Frame> cuts;

    [[nodiscard]] Outline left_of(const Frame& cut) const {
      return {left_part(exact, cut), left_part(simple, cut), cuts};
    }
  };

  struct Choice {
    double cost;
    Point direction;
  };

  [[nodiscard]] Outline outline_of(std::span<const Polygon> ground) const {
    Outline outline{edges_of(ground), {}, {}};
    std::vector<std::pair<double, Frame>> cuts;
    for (Ring& ring : rings_of(ground)) {
      ring.push_back(ring.front());
      const std::vector<std::size_t> kept = salient_vertices(ring, sweep_distance_m_ / 6);
      for (std::size_t i = 1; i < kept.size(); ++i) {
        const Segment edge = outline.simple.emplace_back(Segment{ring[kept[i - 1]], ring[kept[i]]});
        const Frame along{edge.from, direction_of(edge)};
        double behind_m = 0;
        for (std::size_t j = kept[i - 1]; j < kept[i]; ++j) {
          behind_m = std::min(behind_m, along.to_local(ring[j]).y);
        }
        cuts.emplace_back(length(edge),
                          Frame{along.to_world({0, behind_m - kNoiseM / 4}), along.direction});
      }
    }
    std::ranges::stable_sort(cuts, std::greater{}, [](const auto& cut) { return cut.first; });
    for (std::size_t i = 0; i < std::min(kCutsTried, cuts.size()); ++i) {
      outline.cuts.push_back(cuts[i].second);
    }
    return outline;
  }

  [[nodiscard]] std::vector<Choice> ranked(std::span<const Segment> edges,
                                           std::span<const Point> directions) const {
    const double long_m = 100 * sweep_distance_m_;
    const double stop_cost = 2 * cost_.leg_cost(long_m) - cost_.leg_cost(2 * long_m);
    double area_m2 = 0;
    for (const Segment& edge : edges) area_m2 += cross(edge.from, edge.to) / 2;
    const double long_lanes = std::abs(area_m2) / sweep_distance_m_ / long_m;
    std::vector<Choice> choices;
    for (const Point direction : directions) {
      // In still air the lanes' own length costs the same in each.
      double cost = long_lanes * (cost_along(cost_, direction, long_m) - cost_.leg_cost(long_m));
      for (const Segment& edge : edges) {
        const double ends = std::abs(cross(direction, edge.to - edge.from)) / sweep_distance_m_;
        if (ends < kNoiseM) continue;
        const double overhang_m = std::abs(dot(direction, edge.to - edge.from)) / ends / 2;
        cost += ends * ((stop_cost + cost_.leg_cost(sweep_distance_m_)) / 2 +
                        sliver_cost(overhang_m, sweep_distance_m_, cost_) / (ends < 1 ? 2 : 1));
      }
      choices.push_back({cost, direction});
    }
    std::ranges::stable_sort(choices, {}, &Choice::cost);
    return choices;
  }

  [[nodiscard]] LaneRegion region_of(const Outline& outline) const {
    std::vector<Point> directions = edge_directions(outline.simple, 48, kSameDirection);
    if (directions.empty()) directions = edge_directions(outline.exact, 4, kSameDirection);
    // Lanes square to a wall leave no slivers, and a hull's edge may span a ragged side.
    std::vector<Point> vertices;
    for (const Segment& edge : outline.simple) vertices.push_back(edge.from);
    std::vector<Point> more = edge_directions(edges_of(convex_hull(vertices)), 8, kSameDirection);
    for (std::size_t i = 0; i < std::min<std::size_t>(8, directions.size()); ++i) {
      more.push_back(detail::left_of(directions[i]));
    }
    // In a wind, the best direction may lie along no wall.
    constexpr int kStepDeg = 15;
    for (int degrees = 0; degrees < 180; degrees += kStepDeg) {
      const Point course = at_bearing(degrees);
      if (cost_along(cost_, course, sweep_distance_m_) != cost_.leg_cost(sweep_distance_m_))
        more.push_back(course);
    }
    for (const Point direction : more) {
      const auto is_same = [&](Point other) { return std::abs(cross(direction, other)) < 1e-3; };
      if (std::ranges::none_of(directions, is_same)) directions.push_back(direction);
    }
    LaneRegion region{outline.exact, {}};
    for (const Choice& choice : ranked(outline.simple, directions)) {
      region.directions.push_back(choice.direction);
    }
    return region;
  }

  void divide(const Outline& outline, int depth, std::vector<Outline>& parts) const {
    const std::vector<Point> directions = edge_directions(outline.simple, 12, kSameDirection);
    if (directions.empty()) return;
    const Frame* best = nullptr;
    // Each cut costs about a lane, for the swath that its two sides do not share.
    double least =
        ranked(outline.simple, directions)[0].cost - 3 * cost_.leg_cost(sweep_distance_m_);
    for (const Frame& cut : outline.cuts) {
      if (depth == kDeepestCut) break;
      const double cost = ranked(left_part(outline.simple, cut), directions)[0].cost +
                          ranked(left_part(outline.simple, flipped(cut)), directions)[0].cost;
      if (cost < least) {
        least = cost;
        best = &cut;
      }
    }
    if (best == nullptr) {
      parts.push_back(outline);
      return;
    }
    divide(outline.left_of(*best), depth + 1, parts);
    divide(outline.left_of(flipped(*best)), depth + 1, parts);
  }

  double sweep_distance_m_;
  Costs cost_;
};

}  // namespace boustro::detail
