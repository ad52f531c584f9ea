#pragma once

#include "boustro/cover/detail/steady/unseen_ground.hpp"

namespace boustro::detail {

/// Steady lanes over some ground, indexed so that a few can be taken out and others put in.
class LaneSet {
 public:
  using Id = SegmentGrid::Id;

  /// The ground must outlive it.
  LaneSet(const std::vector<SteadyLane>& lanes, const UnseenGround& ground)
      : ground_(ground), grid_(ground.box(), lanes.size()) {
    for (const SteadyLane& lane : lanes) add(lane);
  }

  [[nodiscard]] const SteadyLane& operator[](Id id) const { return *lanes_[id]; }

  /// The shortest first.
  [[nodiscard]] std::vector<Id> ids() const {
    std::vector<Id> all;
    for (Id id = 0; id < lanes_.size(); ++id) {
      if (lanes_[id]) all.push_back(id);
    }
    std::ranges::stable_sort(all, {}, [&](Id id) { return lanes_[id]->x.size(); });
    return all;
  }

  [[nodiscard]] std::vector<SteadyLane> lanes() const {
    std::vector<SteadyLane> all;
    for (const Id id : ids()) all.push_back(*lanes_[id]);
    return all;
  }

  /// Those whose middle lines may enter the box.
  [[nodiscard]] std::vector<Id> near(const Box& box) const { return grid_.near(box); }

  void add(const SteadyLane& lane) {
    widest_m_ = std::max(widest_m_, lane.sighting.width_m);
    grid_.insert(static_cast<Id>(lanes_.size()), lane.middle());
    lanes_.emplace_back(lane);
  }

  void remove(Id id) {
    grid_.erase(id, lanes_[id]->middle());
    lanes_[id].reset();
  }

  /// The ground that only these lanes see.
  [[nodiscard]] Shards duty_of(std::span<const Id> own) const {
    Shards duty;
    for (std::size_t k = 0; k < own.size(); ++k) {
      const SteadyLane& lane = *lanes_[own[k]];
      for (const UnseenGround::Id shard : ground_.near(lane)) {
        // The lanes before it have had their share.
        if (const Shard seen = lane.cut(ground_[shard]); !seen.is_void())
          std::ranges::move(unseen_without(seen, own.subspan(k)), std::back_inserter(duty));
      }
    }
    return duty;
  }

  /// Cuts each lane down to its duty, the shortest first, as those may go altogether.
  void trim() {
    for (const Id id : ids()) {
      const SteadyLane lane = *lanes_[id];
      Intervals duty;
      for (const Shard& shard : duty_of({&id, 1})) duty.push_back(lane.span_of(shard));
      merge(duty, lane.sighting.bridge_m());
      remove(id);
      for (const Interval x : duty) add({lane.sighting, lane.y, x});
    }
  }

 private:
  [[nodiscard]] Shards unseen_without(const Shard& shard, std::span<const Id> absent) const {
    Shards rest{shard};
    for (const Id id : grid_.near(shard.box.grown(widest_m_ / 2 + kPromiseM))) {
      if (std::ranges::find(absent, id) != absent.end()) continue;
      Shards left;
      for (const Shard& piece : rest) lanes_[id]->cut(piece, &left);
      rest = std::move(left);
    }
    return rest;
  }

  const UnseenGround& ground_;
  std::vector<std::optional<SteadyLane>> lanes_;
  SegmentGrid grid_;
  double widest_m_ = 0;
};

}  // namespace boustro::detail
