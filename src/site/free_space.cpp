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

namespace {

/// Takes what the site leaves out from the spaces, and returns the ground that is so lost.
Region leave_out(const PlainSite& site, Region& spaces, FreeSpace& free_space) {
  Region all;
  for (const auto& [ground, reason] : site.left_out) {
    Region lost = detail::intersection(spaces, ground);
    spaces = detail::difference(spaces, ground);
    if (!site.fence.empty()) lost = detail::intersection(lost, free_space.areas);
    if (lost.empty()) continue;
    const Polygon& largest =
        *std::ranges::max_element(lost, {}, [](const Polygon& part) { return area_m2(part); });
    free_space.warnings.push_back(join(detail::fixed(area_m2(lost), 0),
                                       " m2 are left out, most at ",
                                       site.position_name(largest.outline[0]), ", as ", reason));
    all.insert(all.end(), lost.begin(), lost.end());
  }
  return all;
}

}  // namespace

FreeSpace::FreeSpace(const PlainSite& site, double wall_distance_m, double sweep_distance_m)
    : skyline(site.skyline) {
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
  const Region left_out = leave_out(site, spaces, *this);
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

  if (pieces.empty() && !left_out.empty())
    throw NoPlanError("all of the area is left out, as " + site.left_out.back().reason);
  if (pieces.empty()) {
    throw NoPlanError(detail::say(
        "nothing of the area is left beyond the wall distance; lower ", Setting::wall_distance,
        drawn_fence.empty() ? "" : ", and check that the fence holds the area"));
  }
  // Among heights the planner tells which pieces it joins.
  if (pieces.size() > 1 && !skyline) {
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
  skipped.insert(skipped.end(), left_out.begin(), left_out.end());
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
