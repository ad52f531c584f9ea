#pragma once

#include "boustro/geometry/detail/boundary.hpp"
#include "boustro/sweep/detail/steady_pass.hpp"
#include "boustro/vehicle/detail/turn_map.hpp"

namespace boustro::detail {

/// Tells a gap that a safe lane could have seen from ground that is hidden. It tries lanes in
/// twelve directions at points of the gap, and each must have room to spare. So where it finds
/// one, there surely is one.
class SightJudge {
 public:
  /// The pass must outlive it. A wing's lanes must lie on a way from one of the pads and back.
  SightJudge(const Polygon& space, const SteadyPass& pass, const Path& pads = {})
      : space_({&space, 1}), pass_(pass), spare_m_(pass.width_m / 12 + 4 * pass.precision_m) {
    constexpr int kDirections = 12;
    if (pass.keeps_axis) courses_ = {*pass.axis, -*pass.axis};
    for (int i = 0; i < kDirections && !pass.keeps_axis; ++i)
      courses_.push_back(at_bearing(360.0 * i / kDirections));
    if (!pass.turning) return;
    Turning roomy = *pass.turning;
    roomy.radius_m *= 1.1;
    roomy.margin_m = 2 * roomy.margin_m + spare_m_;
    wing_lead_m_ = 1.5 * std::max(roomy.lead_in_m, roomy.lead_out_m);
    turns_.emplace(space_, roomy, WindTriangle{1, {}});
    const auto pad = std::ranges::find_if(pads, [&](Point one) { return space_.contains(one); });
    if (pad != pads.end()) pad_ = *pad;
  }
  SightJudge(const SightJudge&) = delete;
  SightJudge& operator=(const SightJudge&) = delete;

  [[nodiscard]] bool could_see(const Polygon& gap) const {
    const std::vector<Ring> rings = rings_of({&gap, 1});
    // Hidden ground is seen first at its edge, if at all.
    Point last{kInfinity, kInfinity};
    for (const Segment& edge : edges_of({&gap, 1})) {
      const int steps = static_cast<int>(length(edge) / pass_.width_m) + 1;
      for (int step = 0; step < steps; ++step) {
        const Point point = lerp(edge.from, edge.to, (step + 0.5) / steps);
        if (distance(point, last) < pass_.width_m / 4) continue;
        last = point;
        const Point at = is_tie() ? pass_.grid->nearest_on_line(point) : point;
        const auto sees = [&](Point course) { return sees_enough(rings, {at, course}); };
        if (std::ranges::any_of(courses_, sees)) return true;
      }
    }
    return false;
  }

 private:
  /// A tie line is seen from that line alone.
  [[nodiscard]] bool is_tie() const { return pass_.grid && pass_.grid->is_tie(); }

  /// Whether some lane along the frame sees enough of the gap near its origin.
  [[nodiscard]] bool sees_enough(const std::vector<Ring>& gap, const Frame& frame) const {
    const std::optional<Interval> strip = pass_.strip(frame.direction);
    if (!strip || strip->size() <= 2 * spare_m_) return false;
    const Interval sure{strip->low + spare_m_, strip->high - spare_m_};
    const double half_m = pass_.width_m / 2;
    const double end_m = half_m + pass_.lead_m(*strip) + wing_lead_m_ + spare_m_;
    for (const double share : {0.5, 0.1, 0.9}) {
      if (is_tie() && share != 0.5) break;
      const double y = -std::lerp(sure.low, sure.high, share);
      const Segment lane{frame.to_world({-end_m, y}), frame.to_world({end_m, y})};
      if (!has_room(lane)) continue;
      const Box band{{-half_m, y + sure.low}, {half_m, y + sure.high}};
      double seen_m2 = 0;
      for (const Ring& ring : gap) seen_m2 += signed_area_m2(part_within(ring, frame, band));
      if (seen_m2 > 4 * least_gain_m2(gap, frame.origin) && can_be_flown(lane)) return true;
    }
    return false;
  }

  [[nodiscard]] double least_gain_m2(const std::vector<Ring>& gap, Point at) const {
    if (turns_) return pass_.least_wing_gain_m2(signed_area_m2(gap[0]));
    return pass_.least_gain_m2(space_, at, 2 * pass_.width_m);
  }

  [[nodiscard]] bool can_be_flown(const Segment& lane) const {
    if (!turns_) return true;
    const Point course = direction_of(lane);
    return turns_->is_clear({lane.from, course, 0, length(lane)}, turns_->turning().margin_m) &&
           turns_->can_circle(lane.from, course) && turns_->can_circle(lane.to, course) &&
           (!pad_ || (turns_->can_link({*pad_}, {lane.from, course}) &&
                      turns_->can_link({lane.to, course}, {*pad_})));
  }

  [[nodiscard]] bool has_room(const Segment& lane) const {
    return space_.contains(lane.from) &&
           std::ranges::none_of(space_.grid().near(lane, spare_m_), [&](SegmentGrid::Id id) {
             const Segment& wall = space_.edges()[id];
             return crosses(lane, wall) ||
                    std::min({distance_to(lane, wall.from), distance_to(lane, wall.to),
                              distance_to(wall, lane.from), distance_to(wall, lane.to)}) < spare_m_;
           });
  }

  Boundary space_;
  const SteadyPass& pass_;
  double spare_m_;
  std::vector<Point> courses_;
  /// These three are a wing's, with room to spare.
  std::optional<TurnMap> turns_;
  double wing_lead_m_ = 0;
  std::optional<Point> pad_;
};

}  // namespace boustro::detail
