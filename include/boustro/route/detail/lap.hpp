#pragma once

#include "boustro/visibility/detail/airspace.hpp"

namespace boustro::detail {

inline constexpr std::size_t kFewLapVertices = 64;

/// Whether the kept vertices of a ring still zigzag in steps below `step_m`, as no real wall does.
inline bool still_jitters(const Ring& ring, const std::vector<std::size_t>& kept, double step_m) {
  std::size_t zigzags = 0;
  for (std::size_t i = 3; i < kept.size(); ++i) {
    const Point step = ring[kept[i - 1]] - ring[kept[i - 2]];
    const double turns = cross(ring[kept[i - 2]] - ring[kept[i - 3]], step) *
                         cross(step, ring[kept[i]] - ring[kept[i - 1]]);
    zigzags += turns < 0 && norm(step) < step_m ? 1 : 0;
  }
  return zigzags > kFewLapVertices && 3 * zigzags > kept.size();
}

/// A way round one of the airspace's rings. It is the ring itself, unless that has so many vertices
/// that it must be noise or a fine curve. Then it smooths over jags of up to `tolerance_m`, or
/// four times that if the noise is larger, and stands just clear of them.
inline Ring lap_along(Ring ring, const Airspace& airspace, double tolerance_m,
                      double sweep_distance_m) {
  if (ring.size() <= kFewLapVertices) return ring;
  ring.push_back(ring.front());
  std::vector<std::size_t> kept = salient_vertices(ring, tolerance_m);
  for (const double factor : {2, 4}) {
    if (still_jitters(ring, kept, sweep_distance_m))
      kept = salient_vertices(ring, factor * tolerance_m);
  }
  const std::size_t count = kept.size() - 1;
  const auto chord = [&](std::size_t i) { return Segment{ring[kept[i]], ring[kept[i + 1]]}; };
  std::vector<double> jags_m(count);
  for (std::size_t i = 0; i < count; ++i) {
    const Frame frame{chord(i).from, direction_of(chord(i))};
    for (std::size_t vertex = kept[i] + 1; vertex < kept[i + 1]; ++vertex)
      jags_m[i] = std::max(jags_m[i], frame.to_local(ring[vertex]).y);
  }
  Ring corners;
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t before = (i + count - 1) % count;
    const Point in = direction_of(chord(before));
    const Point out = direction_of(chord(i));
    const Point mitre = left_of(in + out) * (1 / std::max(1 + dot(in, out), 0.5));
    const Point corner = chord(i).from + mitre * std::max(jags_m[before], jags_m[i]);
    corners.push_back(airspace.is_clear(chord(i).from, corner) ? corner : chord(i).from);
  }
  Ring lap;
  for (std::size_t i = 0; i < count; ++i) {
    lap.push_back(corners[i]);
    if (count > 2 && airspace.is_clear(corners[i], corners[(i + 1) % count])) continue;
    for (std::size_t vertex = kept[i]; vertex <= kept[i + 1]; ++vertex) lap.push_back(ring[vertex]);
  }
  lap.erase(std::unique(lap.begin(), lap.end()), lap.end());
  if (lap.back() == lap.front()) lap.pop_back();
  return lap;
}

}  // namespace boustro::detail
