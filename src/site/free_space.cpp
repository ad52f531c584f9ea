#include "boustro/site/free_space.hpp"

#include <algorithm>

#include "boustro/geometry/detail/boundary.hpp"
#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/site/detail/inset.hpp"
#include "boustro/site/detail/repair.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"

namespace boustro {

using detail::join;

FreeSpace::FreeSpace(const PlainSite& site, double wall_distance_m, double sweep_distance_m) {
  detail::require_not_negative(wall_distance_m, {"the wall distance", Setting::wall_distance});
  detail::require_positive(sweep_distance_m, {"the sweep distance", Setting::sweep_distance});
  detail::RepairedSite repaired = detail::repair(site);
  areas = std::move(repaired.areas);
  no_fly = std::move(repaired.no_fly);
  fence = std::move(repaired.fence);
  drawn_fence = site.drawn_fence.value_or(fence);
  flyable = std::move(repaired.flyable);
  warnings = std::move(repaired.warnings);
  if (areas.empty()) {
    throw NoPlanError("the no-fly zones leave nothing of the area; check which polygon is which");
  }

  Region spaces = detail::inset(flyable, wall_distance_m);
  std::stable_sort(spaces.begin(), spaces.end(),
                   [](const Polygon& a, const Polygon& b) { return area_m2(a) > area_m2(b); });
  for (Polygon& space : spaces) {
    Region target = site.fence.empty() ? Region{space} : detail::intersection({space}, areas);
    if (target.empty()) continue;
    if (pieces.empty() || area_m2(space) >= sweep_distance_m * sweep_distance_m) {
      pieces.push_back({std::move(space), std::move(target)});
    } else {
      skipped.insert(skipped.end(), target.begin(), target.end());
    }
  }

  if (pieces.empty()) {
    throw NoPlanError(detail::say(
        "nothing of the area is left beyond the wall distance; lower ", Setting::wall_distance,
        drawn_fence.empty() ? "" : ", and check that the fence holds the area"));
  }
  if (pieces.size() > 1) {
    warnings.push_back(join("free space falls into ", pieces.size(),
                            " pieces, each flown by itself; a fence round them all "
                            "lets one flight join them"));
  }
  if (!skipped.empty()) {
    warnings.push_back(join("skipped ", detail::counted(skipped.size(), "piece"),
                            " of free space smaller than the sweep distance squared, ",
                            area_m2(skipped), " m2 in all, one at ",
                            site.position_name(skipped.front().outline.front())));
  }
}

bool FreeSpace::contains(Point point) const {
  return std::ranges::any_of(pieces, [&](const Piece& piece) {
    return distance(detail::Boundary{{&piece.space, 1}}.nearest_inside(point), point) <=
           detail::kPromiseM;
  });
}

Region FreeSpace::target() const {
  Region all;
  for (const Piece& piece : pieces) all.insert(all.end(), piece.target.begin(), piece.target.end());
  return all;
}

}  // namespace boustro
