#pragma once

#include "boustro/cover/detail/steady/steady_lane.hpp"

namespace boustro::detail {

/// Shards of ground that are still to be seen. Each keeps its id, and is empty once it is cut.
class UnseenGround {
 public:
  using Id = SegmentGrid::Id;

  explicit UnseenGround(const Shards& shards)
      : box_(bounds_of(shards)), centres_(box_, shards.size()) {
    for (const Shard& shard : shards) {
      radius_m_ = std::max(radius_m_, norm(shard.box.size()) / 2);
      add(shard);
    }
  }

  [[nodiscard]] const Shard& operator[](Id id) const { return shards_[id]; }
  [[nodiscard]] const Box& box() const { return box_; }
  /// One past the last id.
  [[nodiscard]] Id end() const { return static_cast<Id>(shards_.size()); }

  /// Those that may lie within `away_m` of the segment.
  [[nodiscard]] std::vector<Id> near(const Segment& segment, double away_m) const {
    std::vector<Id> ids = centres_.near(segment, away_m + radius_m_);
    std::erase_if(ids, [&](Id id) {
      const Box& box = shards_[id].box;
      return distance_to(segment, box.centre()) > away_m + norm(box.size()) / 2;
    });
    return ids;
  }
  [[nodiscard]] std::vector<Id> near(const SteadyLane& lane) const {
    return near(lane.middle(), lane.sighting.width_m / 2 + kPromiseM);
  }

  /// Takes out what the lane sees. What is left of a shard gets new ids.
  void see(const SteadyLane& lane) {
    for (const Id id : near(lane)) {
      Shards rest;
      if (lane.cut(shards_[id], &rest).is_void()) continue;
      remove(id);
      for (const Shard& part : rest) add(part);
    }
  }

  /// Stops asking for each group of touching shards that is smaller than this.
  void waive(double min_gap_m2) {
    for (const std::vector<std::size_t>& group : touching_groups(shards_)) {
      double area_m2 = 0;
      for (const std::size_t id : group) area_m2 += shards_[id].area_m2();
      if (area_m2 >= min_gap_m2) continue;
      for (const std::size_t id : group) remove(static_cast<Id>(id));
    }
  }

  [[nodiscard]] double area_m2() const {
    double total_m2 = 0;
    for (const Shard& shard : shards_) total_m2 += shard.area_m2();
    return total_m2;
  }

 private:
  static Box bounds_of(const Shards& shards) {
    Box box;
    for (const Shard& shard : shards) box.add(shard.box);
    return box;
  }

  void add(const Shard& shard) {
    centres_.insert(end(), {shard.box.centre(), shard.box.centre()});
    shards_.push_back(shard);
  }

  void remove(Id id) {
    if (shards_[id].vertices.empty()) return;
    centres_.erase(id, {shards_[id].box.centre(), shards_[id].box.centre()});
    shards_[id].vertices.clear();
    shards_[id].box = {};
  }

  Box box_;
  Shards shards_;
  SegmentGrid centres_;
  double radius_m_ = 0;
};

}  // namespace boustro::detail
