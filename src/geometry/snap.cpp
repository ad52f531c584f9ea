#include "boustro/geometry/detail/snap.hpp"

#include <utility>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/geometry/detail/segment_grid.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "boustro/support/limits.hpp"

namespace boustro::detail {
namespace {

constexpr double kSnapM = 2 * kNoiseM;

}  // namespace

void check_crossing_count(std::size_t count) {
  if (count > limits::kEdgeCrossings) {
    throw InputError(join(
        "the outlines, or their wall margins, cross each other more than the limit of ",
        limits::kEdgeCrossings, " times; check the order of their vertices, or thin them out"));
  }
}

std::vector<Ring> snapped(std::vector<Ring> rings) {
  Path all;
  for (const Ring& ring : rings) all.insert(all.end(), ring.begin(), ring.end());
  std::ranges::sort(all);  // So that the order of the rings has no say.
  Path anchors;
  SegmentGrid grid{box_of(all), 4 * all.size()};
  const auto anchor_near = [&](Point point) -> std::optional<Point> {
    for (const SegmentGrid::Id id : grid.near(box_around(point, kSnapM))) {
      if (distance(anchors[id], point) <= kSnapM) return anchors[id];
    }
    return std::nullopt;
  };
  for (const Point point : all) {
    if (anchor_near(point)) continue;
    grid.insert(static_cast<SegmentGrid::Id>(anchors.size()), {point, point});
    anchors.push_back(point);
  }

  std::size_t touches = 0;
  for (Ring& ring : rings) {
    for (Point& vertex : ring) vertex = anchor_near(vertex).value_or(vertex);
    for (const Segment& edge : edges_of(std::exchange(ring, {}))) {
      Path on_edge{edge.from};
      for (const SegmentGrid::Id id : grid.near(edge, kSnapM)) {
        const Point anchor = anchors[id];
        if (anchor != edge.from && anchor != edge.to && distance_to(edge, anchor) <= kSnapM)
          on_edge.push_back(anchor);
      }
      std::ranges::stable_sort(on_edge, {},
                               [&](Point point) { return distance(edge.from, point); });
      check_crossing_count(touches += on_edge.size() - 1);
      ring.insert(ring.end(), on_edge.begin(), on_edge.end());
    }
  }
  return rings;
}

}  // namespace boustro::detail
