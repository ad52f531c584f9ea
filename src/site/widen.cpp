#include "boustro/site/widen.hpp"

#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/geometry/detail/rings.hpp"
#include "boustro/site/detail/repair.hpp"
#include "boustro/support/detail/text.hpp"

namespace boustro {
namespace {

using namespace detail;

Region union_of(const std::vector<Polygon>& parts) { return difference(parts, {}); }

/// The ground within `right_m` and `left_m` of the leg.
Polygon beside(const Segment& leg, double right_m, double left_m) {
  const Point left = left_of(direction_of(leg));
  return {{leg.from - left * right_m, leg.to - left * right_m, leg.to + left * left_m,
           leg.from + left * left_m}};
}

/// Fills the wedge that two legs leave open on the outside of their corner, within an arc. Where
/// `may_mitre`, a gentle corner gets a point instead, which lanes can follow with a single stop.
Polygon wedge_between(const Segment& in, const Segment& out, double radius_m, bool may_mitre) {
  constexpr double kStepRadians = std::numbers::pi / 8;
  constexpr double kSharpestMitreRadians = 2 * std::numbers::pi / 3;
  const double turn = std::atan2(cross(direction_of(in), direction_of(out)),
                                 dot(direction_of(in), direction_of(out)));
  const Frame spoke{in.to, turn > 0 ? -left_of(direction_of(in)) : left_of(direction_of(out))};
  const double span = std::abs(turn);
  const bool is_mitred = may_mitre && span <= kSharpestMitreRadians;
  const int steps = is_mitred ? 2 : static_cast<int>(span / kStepRadians) + 1;
  Polygon wedge{{in.to}};
  for (int i = 0; i <= steps; ++i) {
    const double out_m = is_mitred && i == 1 ? radius_m / std::cos(span / 2) : radius_m;
    wedge.outline.push_back(spoke.to_world(at_angle(span * i / steps) * out_m));
  }
  return wedge;
}

/// A line that was walked has vertices by the centimetre, and none of them shows this far from it.
Path smoothed(const Path& line, double distance_m) {
  constexpr double kNoiseShare = 0.002;
  Path kept;
  for (const std::size_t i : salient_vertices(line, kNoiseShare * distance_m)) {
    if (kept.empty() || kept.back() != line[i]) kept.push_back(line[i]);
  }
  return kept;
}

}  // namespace

Region corridor_along(const Path& line, double width_m) {
  return corridor_along(line, width_m / 2, width_m / 2);
}

Region corridor_along(const Path& line, double left_m, double right_m) {
  const double width_m = left_m + right_m;
  require_positive(width_m, {"the width of the corridor", Setting::corridor});
  require_not_negative(std::min(left_m, right_m), "one side of the corridor");
  check_vertex_count(line.size());
  for (const Point point : line) check_position(point, "a vertex of the corridor's line");
  const Path path = smoothed(line, width_m);
  if (path.size() < 2) throw InputError("a corridor's line has no length; give it two vertices");
  const std::vector<Segment> legs = legs_of(path);
  std::vector<Polygon> parts;
  for (std::size_t i = 0; i < legs.size(); ++i) {
    parts.push_back(beside(legs[i], right_m, left_m));
    const Segment& next = legs[(i + 1) % legs.size()];
    const double outside_m =
        cross(direction_of(legs[i]), direction_of(next)) > 0 ? right_m : left_m;
    if (outside_m > 0 && (i + 1 < legs.size() || path.front() == path.back()))
      parts.push_back(wedge_between(legs[i], next, outside_m, true));
  }
  return union_of(parts);
}

PlainSite with_overshoot(PlainSite site, double overshoot_m) {
  require_positive(overshoot_m, {"the overshoot", Setting::overshoot});
  std::vector<Polygon> outlines;
  for (const Polygon& area : site.areas) outlines.push_back({area.outline});
  std::vector<Polygon> parts = repair({outlines}).areas;
  for (Ring ring : rings_of(std::vector{parts})) {
    ring.push_back(ring.front());
    const Path path = smoothed(ring, overshoot_m);
    const std::vector<Segment> edges = legs_of(path.size() > 3 ? path : ring);
    // Short of the whole, by what smoothing may have moved the outline.
    const double out_m = edges.size() + 1 < ring.size() ? 0.998 * overshoot_m : overshoot_m;
    for (std::size_t i = 0; i < edges.size(); ++i) {
      parts.push_back(beside(edges[i], out_m, out_m));
      parts.push_back(wedge_between(edges[i], edges[(i + 1) % edges.size()], out_m, false));
    }
  }
  const Region grown = union_of(parts);
  const Region bound = site.fence.empty() ? Region{} : repair(site).fence;
  if (!site.drawn_fence) site.drawn_fence = bound;
  site.fence = site.fence.empty() ? grown : intersection(grown, bound);
  if (site.fence.empty()) throw InputError("the fence lies away from the areas; check both");
  return site;
}

}  // namespace boustro
