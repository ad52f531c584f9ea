#pragma once

#include <numeric>

#include "boustro/geometry/detail/rings.hpp"

namespace boustro::detail {

/// The two long sides of a strip, from the same end: first the right one.
using StripSides = std::array<Path, 2>;

/// A stretch of an outline that may be an end of a strip, from one vertex to another.
struct StripEnd {
  std::size_t first;
  std::size_t last;
  /// How far it turns back, in radians, less a little for its length.
  double score;
};

/// For each vertex where the ring turns back within about two widths, the best such stretch.
inline std::vector<StripEnd> strip_ends(const Ring& ring, double width_m) {
  constexpr double kRadiansPerWidth = 0.5;
  constexpr double kLeastRadians = 1.2;
  const std::size_t size = ring.size();
  std::vector<StripEnd> ends;
  for (std::size_t first = 0; first < size; ++first) {
    StripEnd best{first, first, kLeastRadians};
    double turned = 0;
    double way_m = 0;
    for (std::size_t i = first; i < first + size / 2 && way_m < 2.5 * width_m; ++i) {
      const Point in = ring[i % size] - ring[(i + size - 1) % size];
      const Point out = ring[(i + 1) % size] - ring[i % size];
      turned += std::atan2(cross(in, out), dot(in, out));
      if (const double score = turned - kRadiansPerWidth * way_m / width_m; score > best.score)
        best = {first, i % size, score};
      way_m += norm(out);
    }
    if (best.score > kLeastRadians) ends.push_back(best);
  }
  return ends;
}

/// Between the two ends that turn back the most, and lie about half way round from each other.
inline std::optional<StripSides> open_sides(const Ring& ring, double width_m) {
  constexpr double kRadiansForLopsided = 4;
  const std::size_t size = ring.size();
  std::vector<double> along_m{0};
  for (const Segment& edge : edges_of(ring)) along_m.push_back(along_m.back() + length(edge));
  const auto way_m = [&](std::size_t from, std::size_t to) {
    return std::fmod(along_m[to] - along_m[from] + along_m.back(), along_m.back());
  };
  const auto side = [&](std::size_t from, std::size_t to) {
    Path path{ring[from]};
    while (from != to) path.push_back(ring[from = (from + 1) % size]);
    return path;
  };
  const std::vector<StripEnd> ends = strip_ends(ring, width_m);
  std::optional<std::pair<StripEnd, StripEnd>> best;
  double most = 0;
  for (const StripEnd& near : ends) {
    for (const StripEnd& far : ends) {
      const double right_m = way_m(near.last, far.first);
      const double left_m = way_m(far.last, near.first);
      const double score = near.score + far.score -
                           kRadiansForLopsided * std::abs(right_m - left_m) / along_m.back();
      if (score <= most || std::min(right_m, left_m) < width_m ||
          right_m + left_m > along_m.back() + kNoiseM)
        continue;
      most = score;
      best = {near, far};
    }
  }
  if (!best) return std::nullopt;
  StripSides sides{side(best->first.last, best->second.first),
                   side(best->second.last, best->first.first)};
  std::ranges::reverse(sides[1]);
  return sides;
}

/// Of a strip that closes on itself, cut where its hole has a vertex nearest to the outline's
/// first.
inline StripSides closed_sides(Ring outline, Ring hole) {
  std::ranges::reverse(hole);
  const auto from_start_m = [&](Point vertex) { return distance(vertex, outline[0]); };
  std::rotate(hole.begin(), std::ranges::min_element(hole, {}, from_start_m), hole.end());
  outline.push_back(outline.front());
  hole.push_back(hole.front());
  return {std::move(outline), std::move(hole)};
}

/// Lines across the strip from its right side to its left, in order: one at each end, and one from
/// each vertex on the outside of a bend.
inline std::vector<Segment> rungs_between(const StripSides& sides, double width_m) {
  /// A place on a side: the index of a vertex, and the share of the edge after it.
  using Places = std::array<double, 2>;
  const auto nearest_place = [&](const Path& side, Point point) {
    const std::vector<Segment> edges = legs_of(side);
    const auto edge = std::ranges::min_element(
        edges, {}, [&](const Segment& one) { return distance_to(one, point); });
    const Point foot = nearest_on(*edge, point);
    const double share = distance(edge->from, foot) / length(*edge);
    const bool is_at_vertex = std::min(share, 1 - share) * length(*edge) < width_m / 10;
    return static_cast<double>(edge - edges.begin()) + (is_at_vertex ? std::round(share) : share);
  };
  const Places end{static_cast<double>(sides[0].size() - 1),
                   static_cast<double>(sides[1].size() - 1)};
  std::vector<Places> rungs{{0, 0}, end};
  for (std::size_t own = 0; own < 2; ++own) {
    const Path& side = sides.at(own);
    for (std::size_t i = 1; i + 1 < side.size(); ++i) {
      if ((cross(side[i] - side[i - 1], side[i + 1] - side[i]) > 0) != (own == 0)) continue;
      Places& rung = rungs.emplace_back();
      rung.at(own) = static_cast<double>(i);
      rung.at(1 - own) = nearest_place(sides.at(1 - own), side[i]);
    }
  }
  std::ranges::sort(rungs);
  const auto at = [](const Path& side, double place) {
    const std::size_t edge = std::min(static_cast<std::size_t>(place), side.size() - 2);
    return lerp(side[edge], side[edge + 1], place - static_cast<double>(edge));
  };
  std::vector<Segment> across;
  double reached = 0;
  for (const auto [right, left] : rungs) {
    if (left >= reached) across.push_back({at(sides[0], right), at(sides[1], reached = left)});
  }
  return across;
}

/// The rungs of ground that is far longer than wide, and bends. Otherwise none. Features of its
/// sides up to `noise_m` are passed over, and so are its small holes.
inline std::vector<Segment> winding_rungs(const Polygon& ground, double noise_m) {
  constexpr double kLeastWidthsLong = 5;
  constexpr std::size_t kMostVertices = 3000;
  const auto simplified = [&](Ring ring) {
    ring.push_back(ring.front());
    Ring kept;
    for (const std::size_t i : salient_vertices(ring, noise_m)) kept.push_back(ring[i]);
    return cleaned(kept);
  };
  Polygon strip{simplified(ground.outline)};
  for (const Ring& hole : ground.holes) {
    if (-signed_area_m2(hole) > signed_area_m2(ground.outline) / 2)
      strip.holes = {simplified(hole)};
  }
  const std::vector<Segment> edges = edges_of({&strip, 1});
  double long_m = 0;
  for (const Segment& edge : edges) long_m += length(edge) / 2;
  if (edges.size() < 6 || edges.size() > kMostVertices ||
      std::ranges::any_of(strip.holes, &Ring::empty))
    return {};
  const double width_m = area_m2(strip) / long_m;
  if (!(width_m > 0) || long_m < kLeastWidthsLong * width_m) return {};
  const std::optional<StripSides> sides = strip.holes.empty()
                                              ? open_sides(strip.outline, width_m)
                                              : closed_sides(strip.outline, strip.holes[0]);
  if (!sides) return {};
  // A rung that is far too long spans a branch, or a field with a strip on it.
  std::vector<Segment> rungs = rungs_between(*sides, width_m);
  const bool is_strip =
      std::ranges::all_of(rungs, [&](const Segment& rung) { return length(rung) < 3 * width_m; });
  return is_strip && rungs.size() > 2 ? rungs : std::vector<Segment>{};
}

/// The line that share of the way across a strip.
inline Path line_along(const std::vector<Segment>& rungs, double share) {
  Path line;
  for (const Segment& rung : rungs) line.push_back(lerp(rung.from, rung.to, share));
  return line;
}

}  // namespace boustro::detail
