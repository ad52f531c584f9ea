#pragma once

#include "boustro/visibility/detail/airspace.hpp"

namespace boustro::detail {

/// A way round one of the airspace's rings. It is the ring itself, unless that has so many vertices
/// that it must be noise or a fine curve. Then it smooths over jags of up to `tolerance_m`, and
/// stands just clear of them.
inline Ring lap_along(Ring ring, const Airspace& airspace, double tolerance_m) {
  constexpr std::size_t kFewVertices = 64;
  if (ring.size() <= kFewVertices) return ring;
  ring.push_back(ring.front());
  const std::vector<std::size_t> kept = salient_vertices(ring, tolerance_m);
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
