#pragma once

#include "boustro/cover/detail/steady/extra_lanes.hpp"
#include "boustro/cover/detail/steady/lane_set.hpp"

namespace boustro::detail {

/// Laid one by one, short lanes leave crumbs for each other. This takes out a few near one place,
/// lays them anew by chance, and keeps the cheaper set. They see all that they did.
class ShortLaneRelayer {
 public:
  /// All must outlive it. `usual` is the direction of the main lanes.
  ShortLaneRelayer(const SteadyRules& rules, LaneSet& lanes, Point usual, Random& random)
      : rules_(rules), lanes_(lanes), usual_(usual), random_(random) {}

  /// Tries each short lane that many times. Ends early if `should_go_on`, which is told the share
  /// done, returns false.
  void relay(std::size_t rounds, const std::function<bool(double)>& should_go_on) {
    for (std::size_t round = 0; round < rounds; ++round) {
      Path places;
      for (const SteadyLane& lane : lanes_.lanes()) {
        if (is_short(lane)) places.push_back(lerp(lane.middle().from, lane.middle().to, 0.5));
      }
      for (const Point place : places) {
        if (!should_go_on(static_cast<double>(round) / static_cast<double>(rounds))) return;
        relay_near(place);
      }
      lanes_.trim();
    }
  }

 private:
  static constexpr double kShortWidths = 5;
  static constexpr double kRadiusWidths = 3;
  static constexpr std::size_t kMostLanes = 4;
  /// A set that is dearer by up to this share of a lane is taken too, to get out of a rut.
  static constexpr double kToleratedLanes = 0.1;

  [[nodiscard]] static bool is_short(const SteadyLane& lane) {
    return lane.x.size() < kShortWidths * lane.sighting.width_m;
  }

  [[nodiscard]] double cost_of(const SteadyLane& lane) const {
    return rules_.lane_cost(lane.sighting, lane.x.size());
  }

  void relay_near(Point place) {
    const double radius_m = kRadiusWidths * rules_.pass.width_m;
    const auto away_m = [&](LaneSet::Id id) { return distance_to(lanes_[id].middle(), place); };
    std::vector<LaneSet::Id> old = lanes_.near(box_around(place, radius_m));
    std::erase_if(old,
                  [&](LaneSet::Id id) { return !is_short(lanes_[id]) || away_m(id) > radius_m; });
    std::ranges::stable_sort(old, {}, away_m);
    old.resize(std::min(old.size(), 2 + random_.below(kMostLanes - 1)));
    if (old.size() < 2) return;
    double most = kToleratedLanes * random_.unit() * cost_of(lanes_[old[0]]);
    for (const LaneSet::Id id : old) most += cost_of(lanes_[id]);

    const UnseenGround duty{lanes_.duty_of(old)};
    UnseenGround left = duty;
    LaneSet fresh{ExtraLanes{rules_, left, usual_, &random_}.lay(old.size()), duty};
    if (left.area_m2() > 0) return;
    fresh.trim();
    double cost = 0;
    for (const SteadyLane& lane : fresh.lanes()) cost += cost_of(lane);
    if (cost >= most) return;
    for (const LaneSet::Id id : old) lanes_.remove(id);
    for (const SteadyLane& lane : fresh.lanes()) lanes_.add(lane);
  }

  const SteadyRules& rules_;
  LaneSet& lanes_;
  Point usual_;
  Random& random_;
};

}  // namespace boustro::detail
