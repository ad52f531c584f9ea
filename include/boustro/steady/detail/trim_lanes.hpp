#pragma once

#include "boustro/steady/detail/unseen_ground.hpp"

namespace boustro::detail {

/// Cuts each lane down to the ground that no other sees, the shortest first, as those may go
/// altogether. Together they then see all of `ground` that they did.
inline std::vector<SteadyLane> trimmed(std::vector<SteadyLane> lanes, const UnseenGround& ground) {
  std::ranges::stable_sort(lanes, {}, [](const SteadyLane& lane) { return lane.x.size(); });
  std::vector<Segment> middles;
  double widest_m = 0;
  for (const SteadyLane& lane : lanes) {
    middles.push_back(lane.middle());
    widest_m = std::max(widest_m, lane.sighting.width_m);
  }
  const SegmentGrid grid{middles};
  // What is left of each.
  std::vector<std::vector<SteadyLane>> parts;
  parts.reserve(lanes.size());
  for (const SteadyLane& lane : lanes) parts.push_back({lane});
  const auto unseen_by_others = [&](const Shard& shard, std::size_t own) {
    Shards rest{shard};
    for (const SegmentGrid::Id id : grid.near(shard.box.grown(widest_m / 2 + kPromiseM))) {
      for (std::size_t k = 0; id != own && k < parts[id].size(); ++k) {
        Shards left;
        for (const Shard& piece : rest) parts[id][k].cut(piece, &left);
        rest = std::move(left);
      }
    }
    return rest;
  };
  for (std::size_t i = 0; i < lanes.size(); ++i) {
    const SteadyLane& lane = lanes[i];
    Intervals duty;
    for (const UnseenGround::Id id : ground.near(lane)) {
      const Shard seen = lane.cut(ground[id]);
      if (seen.is_void()) continue;
      for (const Shard& own : unseen_by_others(seen, i)) duty.push_back(lane.span_of(own));
    }
    merge(duty, lane.sighting.bridge_m());
    parts[i].clear();
    for (const Interval x : duty) parts[i].push_back({lane.sighting, lane.y, x});
  }
  std::vector<SteadyLane> kept;
  for (const std::vector<SteadyLane>& some : parts)
    std::ranges::copy(some, std::back_inserter(kept));
  return kept;
}

}  // namespace boustro::detail
