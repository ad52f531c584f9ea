#pragma once

#include "boustro/refine/detail/chain.hpp"
#include "boustro/refine/detail/ground.hpp"

namespace boustro::detail {

/// The legs from stop `first` to stop `last`.
struct Span {
  std::size_t first;
  std::size_t last;
};

/// A route whose legs can be found by place. Leg i ends at stop i.
class IndexedRoute {
 public:
  IndexedRoute(Route route, const Box& bounds)
      : stops_(std::move(route)), grid_(bounds, 2 * stops_.size()), id_of_(1) {
    for (std::size_t index = 1; index < stops_.size(); ++index) {
      id_of_.push_back(enter(leg(index)));
      leg_of_[id_of_.back()] = index;
    }
  }

  [[nodiscard]] const Route& stops() const { return stops_; }
  [[nodiscard]] std::span<const Stop> stops_of(Span span) const {
    return std::span{stops_}.first(span.last + 1).subspan(span.first);
  }
  [[nodiscard]] Segment leg(std::size_t index) const {
    return {stops_[index - 1].at, stops_[index].at};
  }
  [[nodiscard]] bool has_role(std::size_t leg, Role role) const {
    return leg > 0 && leg < stops_.size() && stops_[leg].role == role;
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
    const std::vector<SegmentGrid::Id> ids = grid_.near(box);
    std::vector<std::size_t> legs(ids.size());
    std::ranges::transform(ids, legs.begin(), [&](SegmentGrid::Id id) { return leg_of_[id]; });
    return legs;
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
    Route stops{stops_.front()};
    stops.reserve(stops_.size() + 16);
    for (const Part& part : parts) {
      if (part.fresh != nullptr)
        stops.insert(stops.end(), part.fresh->begin() + 1, part.fresh->end());
      for (std::size_t step = 0; step < part.kept_legs(); ++step) {
        const std::size_t index = part.kept_leg(step);
        stops.push_back({stops_[part.reversed ? index - 1 : index].at, stops_[index].role});
      }
    }
    return stops;
  }

  /// Becomes `stops`, which are assembled(parts). Those keep all legs but the `removed`.
  void rebuild(Route stops, std::span<const Part> parts, std::span<const Span> removed) {
    for (const Span span : removed) {
      for (std::size_t index = span.first + 1; index <= span.last; ++index) {
        grid_.erase(id_of_[index], leg(index));
        spare_ids_.push_back(id_of_[index]);
      }
    }
    std::vector<SegmentGrid::Id> ids(1);
    ids.reserve(stops.size());
    for (const Part& part : parts) {
      for (std::size_t i = 1; part.fresh != nullptr && i < part.fresh->size(); ++i) {
        ids.push_back(enter({stops[ids.size() - 1].at, stops[ids.size()].at}));
      }
      for (std::size_t step = 0; step < part.kept_legs(); ++step)
        ids.push_back(id_of_[part.kept_leg(step)]);
    }
    stops_ = std::move(stops);
    id_of_ = std::move(ids);
    for (std::size_t index = 1; index < id_of_.size(); ++index) leg_of_[id_of_[index]] = index;
  }

 private:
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

  Route stops_;
  SegmentGrid grid_;
  // The grid knows legs by ids, which survive a rebuild where indices do not.
  std::vector<SegmentGrid::Id> id_of_;
  std::vector<std::size_t> leg_of_;
  std::vector<SegmentGrid::Id> spare_ids_;
};

/// What the legs leave uncovered.
inline Shards gaps_of(const Ground& ground, const Route& route, double reach_m) {
  const IndexedRoute indexed{route, ground.box()};
  Shards gaps;
  std::vector<Footprint> near;
  for (const Shard& shard : ground.shards()) {
    near.clear();
    for (const std::size_t leg : indexed.legs_near(shard.box.grown(reach_m + kPromiseM))) {
      near.emplace_back(indexed.leg(leg), reach_m);
    }
    append_uncovered(shard, near, gaps);
  }
  return gaps;
}

}  // namespace boustro::detail
