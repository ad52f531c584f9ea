#pragma once

#include <deque>
#include <map>

#include "boustro/refine/detail/patch.hpp"

namespace boustro::detail {

/// A move that has paid, and is not yet in the route.
struct Change {
  /// As in Patch.
  std::vector<Span> runs;
  std::vector<Segment> lifted;
  std::vector<Chain> chains;
  std::vector<int> order;
};

/// Several changes to one route, each made without knowing of the others.
class Changes {
 public:
  Changes(const IndexedRoute& route, const Box& bounds, double reach_m)
      : route_(route), reach_m_(reach_m), grid_(bounds, route.stops().size() / 8) {}

  /// Takes it, unless it counts on a leg that another took out, or the two would part the route
  /// into loops. It must outlive this.
  void offer(const Change& change) {
    if (std::ranges::any_of(change.lifted, [&](const Segment& leg) { return is_near_lifted(leg); }))
      return;
    std::vector<Run> runs = runs_;
    for (std::size_t i = 0; i < change.runs.size(); ++i)
      runs.push_back({change.runs[i], &change, i});
    std::ranges::sort(runs, {}, [](const Run& run) { return run.span.first; });
    const auto overlap = [](const Run& a, const Run& b) { return b.span.first < a.span.last; };
    if (std::ranges::adjacent_find(runs, overlap) != runs.end()) return;
    std::vector<Step> steps = walk(runs);
    if (steps.size() < runs.size()) return;
    runs_ = std::move(runs);
    steps_ = std::move(steps);
    for (const Segment& leg : change.lifted) {
      grid_.insert(static_cast<SegmentGrid::Id>(lifted_.size()), leg);
      lifted_.push_back(leg);
    }
  }

  /// Precondition: it is the route that was given, unchanged.
  void apply(IndexedRoute& route) const {
    if (runs_.empty()) return;
    std::deque<Route> turned;
    std::vector<IndexedRoute::Part> parts{{{0, runs_[0].span.first}}};
    for (const Step& step : steps_) {
      parts.push_back(
          {.fresh = step.is_reversed ? &turned.emplace_back(reversed(*step.chain)) : step.chain});
      const std::size_t after = (step.end + 1) / 2;
      const std::size_t last =
          after < runs_.size() ? runs_[after].span.first : route_.stops().size() - 1;
      parts.push_back({{runs_[after - 1].span.last, last}, step.end % 2 == 0});
    }
    std::vector<Span> removed;
    for (const Run& run : runs_) removed.push_back(run.span);
    route.rebuild(route.assembled(parts), parts, removed);
  }

 private:
  /// Run i has the ends 2i and 2i + 1, in the order flown.
  struct Run {
    Span span;
    const Change* change;
    std::size_t own_index;
  };

  /// Along a chain, to an end.
  struct Step {
    const Route* chain;
    bool is_reversed;
    std::size_t end;
  };

  static Route reversed(const Route& chain) {
    Route stops{{chain.back().at}};
    for (std::size_t i = chain.size() - 1; i > 0; --i)
      stops.push_back({chain[i - 1].at, chain[i].role});
    return stops;
  }

  /// From the start to the goal, by turns along a chain and a stretch that stays. It misses the
  /// chains that lie on loops.
  static std::vector<Step> walk(const std::vector<Run>& runs) {
    std::map<const Change*, std::vector<std::size_t>> ends_of_stubs;
    for (std::size_t i = 0; i < runs.size(); ++i) {
      std::vector<std::size_t>& ends = ends_of_stubs[runs[i].change];
      ends.resize(2 * runs[i].change->runs.size());
      ends[2 * runs[i].own_index + 1] = 2 * i;
      ends[(2 * runs[i].own_index + 2) % ends.size()] = 2 * i + 1;
    }
    std::vector<Step> leaving(2 * runs.size());
    for (const auto& [change, ends] : ends_of_stubs) {
      const std::vector<int>& order = change->order;
      for (std::size_t i = 0; i < order.size(); ++i) {
        const std::size_t from = ends[static_cast<std::size_t>(order[i] ^ 1)];
        const std::size_t to = ends[static_cast<std::size_t>(order[(i + 1) % order.size()])];
        leaving[from] = {&change->chains[i].stops, false, to};
        leaving[to] = {&change->chains[i].stops, true, from};
      }
    }
    std::vector<Step> steps{leaving[0]};
    while (steps.back().end + 1 < leaving.size()) {
      const std::size_t end = steps.back().end;
      steps.push_back(leaving[end % 2 == 1 ? end + 1 : end - 1]);
    }
    return steps;
  }

  /// Whether its footprint may meet that of a leg which is taken out.
  [[nodiscard]] bool is_near_lifted(const Segment& leg) const {
    const double apart_m = 2 * (reach_m_ + kPromiseM);
    return grid_.any_along(
        leg, [&](SegmentGrid::Id id) { return distance_between(leg, lifted_[id]) <= apart_m; },
        apart_m);
  }

  const IndexedRoute& route_;
  double reach_m_;
  std::vector<Run> runs_;
  std::vector<Step> steps_;
  std::vector<Segment> lifted_;
  SegmentGrid grid_;
};

}  // namespace boustro::detail
