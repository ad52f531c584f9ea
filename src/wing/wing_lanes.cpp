#include "boustro/wing/detail/wing_lanes.hpp"

#include "boustro/verify/detail/curve.hpp"

namespace boustro::detail {
namespace {

/// The parts of a stretch of the frame's axis that keep the margin from the walls.
Intervals open_parts(const Boundary& walls, const Frame& line, Interval stretch, double margin_m) {
  const Segment whole{line.to_world({stretch.low, 0}), line.to_world({stretch.high, 0})};
  Curve curve{whole};
  for (const SegmentGrid::Id id : walls.grid().near(whole, margin_m))
    curve.strike_near(walls.edges()[id], margin_m);
  Intervals parts;
  for (const auto [low, high] : curve.parts()) {
    if (!walls.contains(curve.at((low + high) / 2))) continue;
    parts.push_back(
        {std::lerp(stretch.low, stretch.high, low), std::lerp(stretch.low, stretch.high, high)});
  }
  return parts;
}

Interval mirrored(Interval span) { return {-span.high, -span.low}; }

double ground_under(const std::vector<Ring>& gap, const Swathe& swathe, Interval span) {
  const Box band{{span.low, -swathe.width_m / 2}, {span.high, swathe.width_m / 2}};
  double seen_m2 = 0;
  for (const Ring& ring : gap) seen_m2 += signed_area_m2(part_within(ring, swathe.frame, band));
  return seen_m2;
}

double seen_length_m(std::span<const WingLane> lanes) {
  double total_m = 0;
  for (const WingLane& lane : lanes) total_m += lane.swathe.spans[0].size();
  return total_m;
}

}  // namespace

std::optional<double> WingLaneLayer::turning_place(const Frame& line, Interval open,
                                                   double wanted_m) const {
  const double step_m = map_.turning().radius_m / 4;
  const auto can_circle = [&](double x) {
    return map_.can_circle(line.to_world({x, 0}), line.direction);
  };
  for (int i = 0; wanted_m + i * step_m <= open.high; ++i) {
    if (can_circle(wanted_m + i * step_m)) return wanted_m + i * step_m;
  }
  for (int i = 1; wanted_m - i * step_m >= open.low; ++i) {
    Interval edge{wanted_m - i * step_m, wanted_m - (i - 1) * step_m};
    if (!can_circle(edge.low)) continue;
    while (edge.size() > step_m / 30)
      (can_circle(edge.middle()) ? edge.low : edge.high) = edge.middle();
    return edge.low;
  }
  return std::nullopt;
}

std::vector<WingLane> WingLaneLayer::directed_lanes(const Swathe& swathe, double sign) const {
  constexpr double kFarthestTurnRadii = 20;
  const Turning& turning = map_.turning();
  const Point course = swathe.frame.direction * sign;
  const std::optional<Interval> strip = pass_.strip(course);
  if (!strip) return {};
  const Frame line{swathe.frame.origin - left_of(course) * strip->middle(), course};
  const double in_m = pass_.lead_m(*strip) + turning.lead_in_m;
  const double out_m = pass_.lead_m(*strip) + turning.lead_out_m;
  Intervals spans = swathe.spans;
  if (sign < 0) std::ranges::transform(spans, spans.begin(), mirrored);
  merge(spans);
  const double beyond_m = kFarthestTurnRadii * turning.radius_m;
  std::vector<WingLane> lanes;
  for (const Interval open :
       open_parts(map_.walls(), line,
                  {spans.front().low - in_m - beyond_m, spans.back().high + out_m + beyond_m},
                  turning.margin_m + kNoiseM)) {
    if (open.size() <= in_m + out_m) continue;
    Intervals own =
        difference(spans, {{-kInfinity, open.low + in_m}, {open.high - out_m, kInfinity}});
    merge(own, in_m + out_m + turning.radius_m);
    for (const Interval span : own) {
      const auto last_m = turning_place(line, open, span.high + out_m);
      const auto back_m = turning_place({line.origin, -course}, mirrored(open), in_m - span.low);
      if (!last_m || !back_m) continue;
      const Interval seen{std::max(span.low, in_m - *back_m), std::min(span.high, *last_m - out_m)};
      if (seen.size() <= 0) continue;
      lanes.push_back(
          {{swathe.frame, swathe.width_m, {sign < 0 ? mirrored(seen) : seen}, swathe.line},
           {{line.to_world({-*back_m, 0}), line.to_world({*last_m, 0})}},
           LegKind::sweep,
           pass_index_});
    }
  }
  return lanes;
}

std::vector<WingLane> WingLaneLayer::lanes_on(const Swathe& swathe) const {
  std::vector<WingLane> lanes = directed_lanes(swathe, 1);
  std::vector<WingLane> others = directed_lanes(swathe, -1);
  if (seen_length_m(others) > seen_length_m(lanes) + kPromiseM) std::swap(lanes, others);
  for (WingLane& lane : lanes) {
    const Interval span = lane.swathe.spans[0];
    // Where a wall cuts it short, ground is left for other lanes anyway.
    const bool is_whole =
        std::ranges::any_of(swathe.spans,
                            [&](Interval one) { return std::abs(one.low - span.low) < kNoiseM; }) &&
        std::ranges::any_of(swathe.spans,
                            [&](Interval one) { return std::abs(one.high - span.high) < kNoiseM; });
    const double slack_m = is_whole ? kNoiseM : map_.turning().radius_m / 2;
    for (const WingLane& other : others) {
      const Interval both{std::max(span.low, other.swathe.spans[0].low),
                          std::min(span.high, other.swathe.spans[0].high)};
      if (both.size() <= 0 || both.size() < span.size() - slack_m) continue;
      lane.swathe.spans[0] = both;
      lane.ways.push_back(other.ways[0]);
      break;
    }
  }
  return lanes;
}

std::optional<WingLane> WingLaneLayer::best_lane_over(
    const Polygon& gap, double least_m2, const std::function<bool(WingLane&)>& is_usable) const {
  constexpr int kAxes = 12;
  constexpr int kShifts = 6;
  const Region ground{gap};
  const std::vector<Ring> rings = rings_of(ground);
  std::vector<std::pair<double, Swathe>> tries;
  for (const Point axis : pass_.keeps_axis ? std::vector{*pass_.axis} : axes_for(ground, kAxes)) {
    const std::optional<double> width_m = swathe_width_m(pass_, axis);
    const Frame frame{gap.outline[0], axis};
    const Box box = extent_in(frame, gap.outline);
    for (int shift = 0; width_m && shift <= kShifts; ++shift) {
      // The last lies flush with the other side of the gap.
      const double back_m = shift < kShifts ? *width_m * shift / kShifts
                                            : *width_m - std::fmod(box.size().y, *width_m);
      const Grid grid{{frame.to_world({0, box.low.y + *width_m / 2 - back_m}), axis}, *width_m};
      for (Swathe& swathe : swathes_on(grid, *width_m, ground)) {
        swathe.line = 0;
        const double most_m2 = ground_under(rings, swathe, {box.low.x, box.high.x});
        if (most_m2 > least_m2) tries.emplace_back(most_m2, std::move(swathe));
      }
    }
  }
  std::ranges::stable_sort(tries, std::greater{}, [](const auto& one) { return one.first; });
  std::optional<WingLane> best;
  for (const auto& [most_m2, swathe] : tries) {
    if (most_m2 <= least_m2) break;
    for (WingLane& lane : lanes_on(swathe)) {
      const double seen_m2 = ground_under(rings, swathe, lane.swathe.spans[0]);
      if (seen_m2 <= least_m2 || !is_usable(lane)) continue;
      least_m2 = seen_m2;
      best = std::move(lane);
    }
  }
  return best;
}

}  // namespace boustro::detail
