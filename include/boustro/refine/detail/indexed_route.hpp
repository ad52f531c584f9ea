#pragma once

#include "boustro/refine/detail/chain.hpp"
#include "boustro/refine/detail/ground.hpp"

namespace boustro::detail {

/// The legs from point `first` to point `last`.
struct Span {
  std::size_t first;
  std::size_t last;

  [[nodiscard]] std::span<const RoutePoint> of(const Route& route) const {
    return std::span{route}.first(last + 1).subspan(first);
  }
};

/// A route whose legs can be found by place. Leg i ends at point i.
class IndexedRoute {
 public:
  IndexedRoute(Route route, const Box& bounds)
      : points_(std::move(route)), grid_(bounds, 2 * points_.size()), id_of_(1) {
    for (std::size_t index = 1; index < points_.size(); ++index) {
      id_of_.push_back(enter(leg(index)));
      leg_of_[id_of_.back()] = index;
    }
  }

  [[nodiscard]] const Route& points() const { return points_; }
  [[nodiscard]] std::span<const RoutePoint> points_of(Span span) const { return span.of(points_); }
  [[nodiscard]] Segment leg(std::size_t index) const {
    return {points_[index - 1].at, points_[index].at};
  }
  [[nodiscard]] bool has_role(std::size_t leg, Role role) const {
    return leg > 0 && leg < points_.size() && points_[leg].role == role;
  }
  /// The whole link that this leg is part of.
  [[nodiscard]] Span link_around(std::size_t leg) const {
    Span link{leg - 1, leg};
    while (has_role(link.first, Role::link)) --link.first;
    while (has_role(link.last + 1, Role::link)) ++link.last;
    return link;
  }

  /// All legs that enter the box, and perhaps some more.
  [[nodiscard]] std::vector<std::size_t> legs_near(const Box& box) const {
    return legs_with(grid_.near(box));
  }
  /// All legs that meet the segment, and perhaps some more.
  [[nodiscard]] std::vector<std::size_t> legs_along(const Segment& segment) const {
    return legs_with(grid_.near(segment, 0));
  }

  /// A stretch of this route, or a new one.
  struct Part {
    Span kept{};
    bool reversed = false;
    const Route* fresh = nullptr;

    [[nodiscard]] std::size_t kept_legs() const { return kept.last - kept.first; }
    [[nodiscard]] std::size_t kept_leg(std::size_t step) const {
      return reversed ? kept.last - step : kept.first + 1 + step;
    }
  };
  [[nodiscard]] Route assembled(std::span<const Part> parts) const {
    Route points{points_.front()};
    points.reserve(points_.size() + 16);
    for (const Part& part : parts) {
      if (part.fresh != nullptr)
        points.insert(points.end(), part.fresh->begin() + 1, part.fresh->end());
      for (std::size_t step = 0; step < part.kept_legs(); ++step) {
        const std::size_t index = part.kept_leg(step);
        points.push_back({points_[part.reversed ? index - 1 : index].at, points_[index].role});
      }
    }
    return points;
  }

  /// Becomes `points`, which are assembled(parts). Those keep all legs but the `removed`.
  void rebuild(Route points, std::span<const Part> parts, std::span<const Span> removed) {
    for (const Span span : removed) {
      for (std::size_t index = span.first + 1; index <= span.last; ++index) {
        grid_.erase(id_of_[index], leg(index));
        spare_ids_.push_back(id_of_[index]);
      }
    }
    std::vector<SegmentGrid::Id> ids(1);
    ids.reserve(points.size());
    for (const Part& part : parts) {
      for (std::size_t i = 1; part.fresh != nullptr && i < part.fresh->size(); ++i) {
        ids.push_back(enter({points[ids.size() - 1].at, points[ids.size()].at}));
      }
      for (std::size_t step = 0; step < part.kept_legs(); ++step)
        ids.push_back(id_of_[part.kept_leg(step)]);
    }
    points_ = std::move(points);
    id_of_ = std::move(ids);
    for (std::size_t index = 1; index < id_of_.size(); ++index) leg_of_[id_of_[index]] = index;
  }

 private:
  [[nodiscard]] std::vector<std::size_t> legs_with(const std::vector<SegmentGrid::Id>& ids) const {
    std::vector<std::size_t> legs(ids.size());
    std::ranges::transform(ids, legs.begin(), [&](SegmentGrid::Id id) { return leg_of_[id]; });
    return legs;
  }

  SegmentGrid::Id enter(const Segment& leg) {
    if (spare_ids_.empty()) {
      spare_ids_.push_back(static_cast<SegmentGrid::Id>(leg_of_.size()));
      leg_of_.push_back(0);
    }
    const SegmentGrid::Id id = spare_ids_.back();
    spare_ids_.pop_back();
    grid_.insert(id, leg);
    return id;
  }

  Route points_;
  SegmentGrid grid_;
  // The grid knows legs by ids, which survive a rebuild where indices do not.
  std::vector<SegmentGrid::Id> id_of_;
  std::vector<std::size_t> leg_of_;
  std::vector<SegmentGrid::Id> spare_ids_;
};

/// What the legs leave uncovered.
inline Shards gaps_of(const Ground& ground, std::span<const Segment> legs, double reach_m) {
  const SegmentGrid grid{legs};
  Shards gaps;
  std::vector<Footprint> near;
  for (const Shard& shard : ground.shards()) {
    near.clear();
    for (const SegmentGrid::Id id : grid.near(shard.box.grown(reach_m + kPromiseM)))
      near.emplace_back(legs[id], reach_m);
    append_uncovered(shard, near, gaps);
  }
  return gaps;
}

inline Shards gaps_of(const Ground& ground, const Route& route, double reach_m) {
  return gaps_of(ground, legs_of(path_of(route)), reach_m);
}

}  // namespace boustro::detail
