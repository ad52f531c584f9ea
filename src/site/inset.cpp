#include "boustro/site/detail/inset.hpp"

#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/geometry/detail/rings.hpp"

namespace boustro::detail {
namespace {

/// Tangents round the frame's origin, from its left and clockwise by `turn`. They stand at most
/// 3.5 % outside the circle.
void append_facets(const Frame& corner, double turn, double radius_m, Ring& curve) {
  const int facets = 1 + static_cast<int>(turn / (30 * kRadiansPerDegree));
  const double step = turn / facets;
  for (int facet = 0; facet < facets; ++facet) {
    curve.push_back(corner.to_world(at_angle(std::numbers::pi / 2 - (facet + 0.5) * step) *
                                    (radius_m / std::cos(step / 2))));
  }
}

/// The ring with each edge moved left. Its winding is that of the ring, less one for each edge's
/// margin and each corner's wedge that covers a point, so the loops it makes do no harm.
/// A corner with an edge below `small_m` is rounded: the mitre of a jag would stand far out.
Ring shifted_left(const Ring& ring, double distance_m, double small_m = 0) {
  Ring curve;
  bool was_trimmed = true;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Point vertex = ring[i];
    const Segment before{ring[(i + ring.size() - 1) % ring.size()], vertex};
    const Segment after{vertex, ring[(i + 1) % ring.size()]};
    const Point in = direction_of(before);
    const Point out = direction_of(after);
    const Point in_end = vertex + left_of(in) * distance_m;
    const Point out_start = vertex + left_of(out) * distance_m;
    const double cosine = dot(in, out);
    const double sine = cross(in, out);
    const auto mitre = [&] { return vertex + left_of(in + out) * (distance_m / (1 + cosine)); };
    // At a gentle inner corner the two margins overlap, and the mitre takes off only that overlap.
    const bool is_trimmed = sine > 0 && cosine > 0 && !was_trimmed &&
                            distance_m * sine < std::min(length(before), length(after));
    if (sine <= 0 && std::min(length(before), length(after)) < small_m) {
      append_facets({vertex, in}, std::atan2(std::abs(sine), cosine), distance_m, curve);
    } else if (is_trimmed || (sine <= 0 && cosine >= -0.5)) {
      curve.push_back(mitre());
    } else if (sine > 0) {
      curve.insert(curve.end(), {in_end, vertex, out_start});
    } else {
      const double overrun_m = distance_m * std::tan(std::atan2(std::abs(sine), cosine) / 4);
      curve.insert(curve.end(), {in_end + in * overrun_m, out_start - out * overrun_m});
    }
    was_trimmed = is_trimmed;
  }
  return curve;
}

/// About how often the shifted rings cross themselves for each metre that they are shifted.
double crossings_per_m(const Region& region) {
  double crossings = 0;
  for (const Ring& ring : rings_of(region)) {
    double turning = 0;
    double length_m = 0;
    Point before = unit(ring.front() - ring.back());
    for (const Segment& edge : edges_of(ring)) {
      turning += distance(before, direction_of(edge));
      before = direction_of(edge);
      length_m += length(edge);
    }
    crossings += turning * static_cast<double>(ring.size()) / length_m;
  }
  return crossings;
}

Region inset_at_once(const Region& region, double distance_m, double small_m) {
  std::vector<Ring> curves;
  for (const Polygon& polygon : region) {
    const Point size = box_of(polygon.outline).size();
    if (std::min(size.x, size.y) <= 2 * distance_m) continue;
    for (const Ring& ring : rings_of({&polygon, 1})) {
      curves.push_back(shifted_left(ring, distance_m, small_m));
    }
  }
  return wound_round(curves);
}

}  // namespace

Region wound_round(const std::vector<Ring>& curves) {
  return Overlay{curves}.select([](const Overlay::Windings& windings) {
    int total = 0;
    for (const auto& [ring, turns] : windings) total += turns;
    return total > 0;
  });
}

Region inset(const Region& region, double distance_m) {
  // A walked outline zigzags by the centimetre. Small steps wear that off, and then can grow.
  constexpr double kEasyCrossings = 40'000;
  constexpr double kSmallestShare = 1.0 / 256;
  constexpr double kSmallEdgeShare = 1.0 / 3;
  Region inner = region;
  for (double done_m = 0; distance_m - done_m >= kNoiseM && !inner.empty();) {
    const double easy_m = kEasyCrossings / crossings_per_m(inner);
    const double step_m =
        std::min(distance_m - done_m, std::max({easy_m, done_m, kSmallestShare * distance_m}));
    inner = inset_at_once(inner, step_m, kSmallEdgeShare * distance_m);
    done_m += step_m;
  }
  return inner;
}

Region outset(const Polygon& polygon, double distance_m) {
  std::vector<Ring> curves = rings_of({&polygon, 1});
  for (Ring& curve : curves) {
    std::ranges::reverse(curve);
    curve = shifted_left(curve, distance_m);
    std::ranges::reverse(curve);
  }
  return wound_round(curves);
}

}  // namespace boustro::detail
