#pragma once

#include "boustro/refine/detail/chain.hpp"
#include "boustro/support/detail/random.hpp"

namespace boustro::detail {

/// Fits lanes to the ground of a patch, one after another. Each takes its swath off that ground.
template <FlightCost Costs>
class LaneFitter {
 public:
  LaneFitter(const Rules<Costs>& rules, Shards ground)
      : rules_(rules), ground_(std::move(ground)) {}

  /// The lane with its end as far out as the ground asks: at least `fixed_m` from its beginning,
  /// and at most `growth_m` beyond where it is.
  Segment fit_end(const Segment& lane, double fixed_m, double growth_m) {
    const Frame line{lane.from, direction_of(lane)};
    const double longest_m = length(lane) + (growth_m > 0 ? rules_.airspace.clear_distance_m(
                                                                lane.to, line.direction, growth_m)
                                                          : growth_m);
    double end_m = fixed_m;
    for (const Need& need : needs(line, {fixed_m, std::max(fixed_m, longest_m)})) {
      end_m = std::max(end_m, need.stretch.high);
    }
    return {lane.from, take(line, {fixed_m, end_m}).to};
  }

  /// The same for both ends. Nothing if the lane has no ground left.
  std::optional<Segment> fit_both_ends(const Segment& lane, double growth_m) {
    const Frame line{lane.from, direction_of(lane)};
    const std::vector<Need> found = needs(
        line, {-rules_.airspace.clear_distance_m(lane.from, -line.direction, growth_m),
               length(lane) + rules_.airspace.clear_distance_m(lane.to, line.direction, growth_m)});
    if (found.empty()) return std::nullopt;
    Interval stretch = found.front().stretch;
    for (const Need& need : found) stretch.high = std::max(stretch.high, need.stretch.high);
    if (stretch.size() < kTuned.least_lane_reaches * rules_.reach_m) return std::nullopt;
    return take(line, stretch);
  }

  /// New lanes on the frame's axis, within `range`, that each take at least `least_m2`.
  void lay_along(const Frame& line, Interval range, double least_m2, std::vector<Segment>& lanes) {
    for (const Interval chord : rules_.airspace.chords(line, 0, range)) {
      const std::vector<Need> found = needs(line, chord);
      for (std::size_t i = 0; i < found.size();) {
        Need lane = found[i++];
        for (; i < found.size() &&
               found[i].stretch.low < lane.stretch.high + kTuned.bridge_reaches * rules_.reach_m;
             ++i) {
          lane.stretch.high = std::max(lane.stretch.high, found[i].stretch.high);
          lane.area_m2 += found[i].area_m2;
        }
        if (lane.area_m2 >= least_m2 &&
            lane.stretch.size() > kTuned.least_lane_reaches * rules_.reach_m) {
          lanes.push_back(take(line, lane.stretch));
        }
      }
    }
  }

  /// The vertices of the ground that the `old` lanes had.
  [[nodiscard]] Path ground_under(std::span<const Segment> old) const {
    const double least_m2 = kTuned.least_shard_reaches2 * rules_.reach_m * rules_.reach_m;
    std::vector<Footprint> footprints;
    for (const Segment& lane : old) footprints.emplace_back(lane, rules_.reach_m);
    Path points;
    for (const Shard& shard : ground_) {
      const auto is_over = [&](const Footprint& footprint) { return footprint.may_touch(shard); };
      if (std::ranges::any_of(footprints, is_over) && shard.area_m2() >= least_m2)
        points.insert(points.end(), shard.vertices.begin(), shard.vertices.end());
    }
    return points;
  }

  /// New lanes along the frame's axis, over that extent in it.
  void lay_over(const Frame& frame, const Box& extent, Random& random,
                std::vector<Segment>& lanes) {
    const double reach_m = rules_.reach_m;
    const double width_m = extent.size().y;
    constexpr double kRounding = 1e-3;
    const int count = std::max(1, static_cast<int>(std::ceil(width_m / (2 * reach_m) - kRounding)));
    const double slack_m = 2 * reach_m * count - width_m;
    double spacing_m = 2 * reach_m;
    double first_m = extent.low.y + reach_m;
    switch (random.below(4)) {
      case 0:
        break;
      case 1:
        first_m -= slack_m;
        break;
      case 2:
        first_m -= slack_m * random.unit();
        break;
      default:
        spacing_m = std::min(spacing_m, width_m / count);
        first_m = extent.centre().y - spacing_m * (count - 1) / 2;
    }
    const double least_m2 = kTuned.least_ground_reaches2.draw(random) * reach_m * reach_m;
    for (int i = 0; i < count; ++i) {
      lay_along({frame.to_world({0, first_m + i * spacing_m}), frame.direction},
                {extent.low.x - reach_m, extent.high.x + reach_m}, least_m2, lanes);
    }
  }

  /// A new lane along each long piece of what is left.
  void lay_over_rest(std::vector<Segment>& lanes) {
    std::vector<std::pair<Frame, Interval>> lines;
    for (const std::vector<std::size_t>& group : touching_groups(ground_)) {
      Path points;
      for (const std::size_t index : group) {
        points.insert(points.end(), ground_[index].vertices.begin(), ground_[index].vertices.end());
      }
      const auto farthest_from = [&](Point from) {
        return std::ranges::max(points, {}, [&](Point point) { return distance(point, from); });
      };
      const Point end = farthest_from(points[0]);
      const Segment span{end, farthest_from(end)};
      if (length(span) < kTuned.least_rest_reaches * rules_.reach_m) continue;
      const Frame frame{end, rules_.direction.value_or(direction_of(span))};
      const Box extent = extent_in(frame, points);
      lines.emplace_back(Frame{frame.to_world({0, extent.centre().y}), frame.direction},
                         Interval{extent.low.x, extent.high.x});
    }
    for (const auto& [line, range] : lines)
      lay_along(line, range, rules_.reach_m * rules_.reach_m / 2, lanes);
  }

 private:
  static constexpr auto kTuned = kTuning.fitting;

  struct Need {
    Interval stretch;
    double area_m2;
  };

  /// The ground in the swath along the frame's axis, shard by shard, within `range`.
  [[nodiscard]] std::vector<Need> needs(const Frame& line, Interval range) const {
    const double half_m = 0.98 * rules_.reach_m;  // Ground at the very edge is the next lane's.
    const Footprint swath{{line.to_world({range.low, 0}), line.to_world({range.high, 0})}, half_m};
    std::vector<Need> found;
    Shard::Vertices above;
    Shard::Vertices inside;
    Shard::Vertices outside;
    for (const Shard& shard : ground_) {
      if (!swath.may_touch(shard)) continue;
      split(shard.vertices, line.to_world({0, -half_m}), line.direction, above, outside);
      split(above, line.to_world({0, half_m}), line.direction, outside, inside);
      const Shard part{inside};
      const double area_m2 = part.area_m2();
      if (area_m2 < kTuned.least_shard_reaches2 * half_m * half_m) continue;
      const Box local = extent_in(line, part.vertices);
      const Interval stretch{std::max(local.low.x, range.low), std::min(local.high.x, range.high)};
      if (stretch.size() > 0) found.push_back({stretch, area_m2 * stretch.size() / local.size().x});
    }
    std::ranges::sort(found, {}, [](const Need& need) {
      return std::tuple{need.stretch.low, need.stretch.high, need.area_m2};
    });
    return found;
  }

  Segment take(const Frame& line, Interval stretch) {
    const Segment lane{line.to_world({stretch.low, 0}), line.to_world({stretch.high, 0})};
    Footprint{lane, rules_.reach_m}.subtract_from(ground_);
    return lane;
  }

  const Rules<Costs>& rules_;
  Shards ground_;
};

}  // namespace boustro::detail
