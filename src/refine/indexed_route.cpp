#include "refine/indexed_route.hpp"

namespace boustro::detail {

IndexedRoute::IndexedRoute(Route route, const Box& bounds)
    : stops_(std::move(route)), grid_(bounds, 2 * stops_.size()), id_of_(1) {
  for (std::size_t index = 1; index < stops_.size(); ++index) {
    id_of_.push_back(enter(leg(index)));
    leg_of_[id_of_.back()] = index;
  }
}

SegmentGrid::Id IndexedRoute::enter(const Segment& leg) {
  if (spare_ids_.empty()) {
    spare_ids_.push_back(static_cast<SegmentGrid::Id>(leg_of_.size()));
    leg_of_.push_back(0);
  }
  const SegmentGrid::Id id = spare_ids_.back();
  spare_ids_.pop_back();
  grid_.insert(id, leg);
  return id;
}

Span IndexedRoute::link_around(std::size_t leg) const {
  Span link{leg - 1, leg};
  while (has_role(link.first, Role::link)) --link.first;
  while (has_role(link.last + 1, Role::link)) ++link.last;
  return link;
}

std::vector<std::size_t> IndexedRoute::legs_near(const Box& box) const {
  const std::vector<SegmentGrid::Id> ids = grid_.near(box);
  std::vector<std::size_t> legs(ids.size());
  std::ranges::transform(ids, legs.begin(), [&](SegmentGrid::Id id) { return leg_of_[id]; });
  return legs;
}

Route IndexedRoute::assembled(std::span<const Part> parts) const {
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

void IndexedRoute::rebuild(std::span<const Part> parts, std::span<const Span> removed) {
  for (const Span span : removed) {
    for (std::size_t index = span.first + 1; index <= span.last; ++index) {
      grid_.erase(id_of_[index], leg(index));
      spare_ids_.push_back(id_of_[index]);
    }
  }
  Route stops = assembled(parts);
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

}  // namespace boustro::detail
