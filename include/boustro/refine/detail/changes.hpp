#pragma once

#include <map>

#include "boustro/refine/detail/cutout.hpp"

namespace boustro::detail {

/// A move that has paid, and is not yet in the route.
struct Change {
  /// As in Patch.
  std::vector<Span> cutouts;
  std::vector<Segment> lifted;
  std::vector<Chain> chains;
};

/// Several changes to one route, each made without knowing of the others.
class Changes {
 public:
  Changes(const IndexedRoute& route, const Box& bounds, double reach_m)
      : reach_m_(reach_m), grid_(bounds, route.points().size() / 8) {}

  /// Takes it, unless it counts on a leg that another took out, or the two would part the route
  /// into loops. It must outlive this.
  void offer(const Change& change) {
    if (std::ranges::any_of(change.lifted, [&](const Segment& leg) { return is_near_lifted(leg); }))
      return;
    std::vector<Cutout> cutouts = cutouts_;
    for (std::size_t i = 0; i < change.cutouts.size(); ++i)
      cutouts.push_back({change.cutouts[i], &change, i});
    std::ranges::sort(cutouts, {}, [](const Cutout& cutout) { return cutout.span.first; });
    const auto overlap = [](const Cutout& a, const Cutout& b) {
      return b.span.first < a.span.last;
    };
    if (std::ranges::adjacent_find(cutouts, overlap) != cutouts.end()) return;
    std::vector<Step> steps = walk(cutouts);
    if (steps.size() < cutouts.size()) return;
    cutouts_ = std::move(cutouts);
    steps_ = std::move(steps);
    for (const Segment& leg : change.lifted) {
      grid_.insert(static_cast<SegmentGrid::Id>(lifted_.size()), leg);
      lifted_.push_back(leg);
    }
  }

  /// Precondition: it is the route that was given, unchanged.
  void apply(IndexedRoute& route) const {
    if (cutouts_.empty()) return;
    std::vector<Chain> chains;
    for (const Step& step : steps_)
      chains.push_back(
          {.points = step.is_reversed ? reversed(*step.chain) : *step.chain, .to = step.to});
    std::vector<Span> spans;
    for (const Cutout& cutout : cutouts_) spans.push_back(cutout.span);
    const std::vector<IndexedRoute::Part> parts = parts_of(route, spans, chains);
    route.rebuild(route.assembled(parts), parts, spans);
  }

 private:
  struct Cutout {
    Span span;
    const Change* change;
    std::size_t own_index;
  };

  /// Along a chain, to an end of one of the stretches that all the changes keep.
  struct Step {
    const Route* chain;
    bool is_reversed;
    End to;
  };

  /// From the start to the goal, by turns along a chain and a kept stretch. It misses the chains
  /// that lie on loops.
  static std::vector<Step> walk(const std::vector<Cutout>& cutouts) {
    // For each change, what its own ends are called among the cutouts of all.
    std::map<const Change*, std::vector<End>> renamed;
    for (std::size_t i = 0; i < cutouts.size(); ++i) {
      const std::size_t own_count = cutouts[i].change->cutouts.size();
      std::vector<End>& ends = renamed[cutouts[i].change];
      ends.resize(2 * own_count);
      ends[end_before(cutouts[i].own_index).index] = end_before(i);
      ends[end_after(cutouts[i].own_index, own_count).index] = end_after(i, cutouts.size());
    }
    std::vector<Step> leaving(2 * cutouts.size());
    for (const auto& [change, ends] : renamed) {
      for (const Chain& chain : change->chains) {
        const End from = ends[chain.from.index];
        const End to = ends[chain.to.index];
        leaving[from.index] = {&chain.points, false, to};
        leaving[to.index] = {&chain.points, true, from};
      }
    }
    std::vector<Step> steps{leaving[end_before(0).index]};
    while (steps.back().to.item() > 0) steps.push_back(leaving[steps.back().to.opposite().index]);
    return steps;
  }

  /// Whether its footprint may meet that of a leg which is taken out.
  [[nodiscard]] bool is_near_lifted(const Segment& leg) const {
    const double apart_m = 2 * (reach_m_ + kPromiseM);
    return grid_.any_along(
        leg, [&](SegmentGrid::Id id) { return distance_between(leg, lifted_[id]) <= apart_m; },
        apart_m);
  }

  double reach_m_;
  std::vector<Cutout> cutouts_;
  std::vector<Step> steps_;
  std::vector<Segment> lifted_;
  SegmentGrid grid_;
};

}  // namespace boustro::detail
