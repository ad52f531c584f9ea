#pragma once

#include "boustro/cover/coverer.hpp"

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

/// Round the ring from each of a few of its vertices, either way.
inline Task lap_task(const Ring& ring) {
  constexpr std::size_t kEntries = 6;
  Task task{.is_fixed = true};
  for (std::size_t first = 0; first < ring.size(); first += ring.size() / kEntries + 1) {
    Path lap = ring;
    std::rotate(lap.begin(), lap.begin() + static_cast<std::ptrdiff_t>(first), lap.end());
    lap.push_back(lap.front());
    std::ranges::copy(Task::either_way(lap).ways, std::back_inserter(task.ways));
  }
  return task;
}

/// The Coverer that adds a lap along every edge of free space to another's drafts.
template <Coverer Inner>
struct WithLaps {
  Inner inner;

  [[nodiscard]] std::vector<Draft> cover(const CoverRequest& request) const {
    // A lap smooths over less than this, and sees that much less beyond the wall.
    const double noise_m = 0.15 * (request.sweep_distance / 2);
    std::vector<Draft> drafts = inner.cover(request);
    for (const Ring& ring : rings_of({&request.free_space, 1})) {
      const Task lap =
          lap_task(lap_along(ring, request.graph.airspace(), noise_m, request.sweep_distance));
      for (Draft& draft : drafts) draft.tasks.push_back(lap);
    }
    return drafts;
  }
};

}  // namespace boustro::detail
