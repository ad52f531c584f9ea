#include "io/write/valid_polygons.hpp"

#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/geometry/detail/rings.hpp"
#include "boustro/geometry/detail/segment_grid.hpp"

namespace boustro::detail {
namespace {

/// Nearer vertices may change sides when they are rounded to lon/lat.
void drop_near_vertices(Ring& ring) {
  const auto are_near = [](Point a, Point b) { return distance(a, b) < kNoiseM; };
  ring.erase(std::unique(ring.begin(), ring.end(), are_near), ring.end());
  if (ring.size() > 1 && are_near(ring.front(), ring.back())) ring.pop_back();
}

bool has_crossing(const Polygon& polygon) {
  const std::vector<Segment> edges = edges_of({&polygon, 1});
  const SegmentGrid grid{edges};
  return std::ranges::any_of(edges, [&](const Segment& edge) {
    return grid.any_along(edge, [&](SegmentGrid::Id id) {
      const Segment& other = edges[id];
      return &other != &edge && other.from != edge.to && other.to != edge.from &&
             crosses(edge, other);
    });
  });
}

}  // namespace

std::vector<Polygon> valid_polygons(const std::vector<Polygon>& gaps) {
  std::vector<Polygon> valid;
  for (Polygon gap : gaps) {
    drop_near_vertices(gap.outline);
    std::ranges::for_each(gap.holes, drop_near_vertices);
    std::erase_if(gap.holes, [](const Ring& hole) { return hole.size() < 3; });
    if (gap.outline.size() < 3) continue;
    if (!has_crossing(gap)) {
      valid.push_back(std::move(gap));
      continue;
    }
    std::ranges::move(Overlay{rings_of({&gap, 1})}.select([](const Overlay::Windings& windings) {
      return windings.size() == 1 && windings.contains(0) && windings.at(0) > 0;
    }),
                      std::back_inserter(valid));
  }
  return valid;
}

}  // namespace boustro::detail
