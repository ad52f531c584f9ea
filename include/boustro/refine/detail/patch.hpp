#pragma once

#include "boustro/refine/detail/indexed_route.hpp"

namespace boustro::detail {

/// Which legs to take out of a route.
struct Ruin {
  /// One leg of each link.
  std::vector<std::size_t> links{};
  /// These go for good, and take their links with them.
  std::vector<std::size_t> lanes{};
  /// How much of the end of each lane that stays is up for change.
  double depth_m = 0;
};

/// Where the route that stays meets a patch: a lane whose end is loose, or a fixed point.
struct Stub {
  /// From the end that stays to the one that is loose. No length for a fixed point.
  Segment lane;
  /// How much of it stays in any case.
  double fixed_m = 0;
  bool is_lane = false;
};

/// A link as it was, between two ports.
struct OldLink {
  int from;
  int to;
  Path path;
};

/// A route with some legs taken out: a small problem of its own, whatever the size of the site.
///
/// The stretches that stay are items with two ports each, numbered as in TwoWayInstance: the stubs.
/// Item 0 holds the goal and the start. The loose lanes follow as further items.
struct Patch {
  template <PathCost Pricing>
  Patch(const Rules<Pricing>& rules, const Ground& all_ground, const IndexedRoute& route,
        const Ruin& ruin) {
    find_runs(route, ruin);
    stubs.resize(2 * runs.size());
    for (std::size_t run = 0; run < runs.size(); ++run) {
      take_apart(route, ruin, run);
      old_cost += rules.route_cost(route.stops_of(runs[run]));
    }

    // The route is complete, so the legs that stay cover all else.
    const Shards touched = all_ground.parts_under(lifted);
    Box bounds;
    for (const Shard& shard : touched) bounds.add(shard.box);
    if (touched.empty()) return;
    std::vector<Footprint> staying;
    for (const Stub& stub : stubs) {
      const Point anchor = stub.lane.from + direction_of(stub.lane) * stub.fixed_m;
      staying.emplace_back(Segment{stub.lane.from, anchor}, rules.reach_m);
    }
    // Lanes first: they take the most ground in the fewest cuts.
    const std::vector<std::size_t> near = route.legs_near(bounds.grown(rules.reach_m + kPromiseM));
    for (const bool takes_lanes : {true, false}) {
      for (const std::size_t leg : near) {
        const auto run = std::ranges::lower_bound(runs, leg, {}, &Span::last);
        if (route.has_role(leg, Role::lane) == takes_lanes &&
            (run == runs.end() || leg <= run->first)) {
          staying.emplace_back(route.leg(leg), rules.reach_m);
        }
      }
    }
    ground = uncovered(touched, staying);
  }

  /// The runs as they are, unchanged.
  [[nodiscard]] std::vector<Chain> as_chains(const IndexedRoute& route) const {
    std::vector<Chain> chains;
    for (std::size_t run = 0; run < runs.size(); ++run) {
      const std::span<const Stop> stops = route.stops_of(runs[run]);
      chains.push_back({{stops.begin(), stops.end()},
                        stubs[head_stub(run)].fixed_m,
                        stubs[tail_stub(run)].fixed_m});
    }
    return chains;
  }

  /// The route with the chains in. `order` lists the stub by which each item that stays is entered,
  /// from 0; chain i leads on from item `order[i]`. No order leaves them as they were.
  [[nodiscard]] std::vector<IndexedRoute::Part> parts(const IndexedRoute& route,
                                                      std::span<const Chain> chains,
                                                      std::span<const int> order) const {
    std::vector<IndexedRoute::Part> parts{{{0, runs.front().first}}};
    for (std::size_t i = 0; i < chains.size(); ++i) {
      parts.push_back({.fresh = &chains[i].stops});
      if (i + 1 == chains.size()) break;
      const std::size_t stub = order.empty() ? 2 * i + 2 : static_cast<std::size_t>(order[i + 1]);
      parts.push_back({{runs[stub / 2 - 1].last, runs[stub / 2].first}, stub % 2 == 1});
    }
    parts.push_back({{runs.back().last, route.stops().size() - 1}});
    return parts;
  }

  /// The stretches taken out, each with its stub lanes, in the order flown.
  std::vector<Span> runs;
  /// Their legs, less the parts of the stubs that stay.
  std::vector<Segment> lifted;
  std::vector<Stub> stubs;
  /// Lanes that lost both their links.
  std::vector<Segment> loose_lanes;
  std::vector<Segment> dropped_lanes;
  std::vector<OldLink> old_links;
  /// What the route that stays does not cover.
  Shards ground;
  double old_cost = 0;

 private:
  void find_runs(const IndexedRoute& route, const Ruin& ruin) {
    std::vector<Span> links;
    for (const std::size_t leg : ruin.links) links.push_back(route.link_around(leg));
    for (const std::size_t leg : ruin.lanes) {
      links.insert(links.end(), {route.link_around(leg - 1), route.link_around(leg + 1)});
    }
    std::ranges::sort(links, {}, &Span::first);
    for (Span link : links) {
      if (route.has_role(link.first, Role::lane)) --link.first;
      if (route.has_role(link.last + 1, Role::lane)) ++link.last;
      if (!runs.empty() && link.first < runs.back().last) {
        runs.back().last = link.last;
      } else {
        runs.push_back(link);
      }
    }
  }

  void take_apart(const IndexedRoute& route, const Ruin& ruin, std::size_t run) {
    const auto [first, last] = runs[run];
    const Route& stops = route.stops();
    const auto make_stub = [&](std::size_t fixed, std::size_t next, std::size_t leg) -> Stub {
      if (!route.has_role(leg, Role::lane)) return {{stops[fixed].at, stops[fixed].at}};
      const Segment lane{stops[fixed].at, stops[next].at};
      const double fixed_m =
          std::max(length(lane) - ruin.depth_m, kTuning.fitting.least_stub_share * length(lane));
      lifted.push_back({lane.from + direction_of(lane) * fixed_m, lane.to});
      return {lane, fixed_m, true};
    };
    const Stub& head = stubs[head_stub(run)] = make_stub(first, first + 1, first + 1);
    const Stub& tail = stubs[tail_stub(run)] = make_stub(last, last - 1, last);

    constexpr int kGone = -1;
    OldLink link{static_cast<int>(head_stub(run)), kGone, {head.lane.to}};
    const auto end_link = [&](int port) {
      link.to = port;
      if (link.from != kGone && link.to != kGone) old_links.push_back(link);
    };
    for (std::size_t leg = first + (head.is_lane ? 2 : 1); leg + (tail.is_lane ? 1 : 0) <= last;
         ++leg) {
      lifted.push_back(route.leg(leg));
      if (route.has_role(leg, Role::link)) {
        link.path.push_back(stops[leg].at);
        continue;
      }
      const bool is_dropped = std::ranges::find(ruin.lanes, leg) != ruin.lanes.end();
      const auto entry = static_cast<int>(stubs.size() + 2 * loose_lanes.size());
      (is_dropped ? dropped_lanes : loose_lanes).push_back(route.leg(leg));
      end_link(is_dropped ? kGone : entry);
      link = {is_dropped ? kGone : entry + 1, kGone, {stops[leg].at}};
    }
    end_link(static_cast<int>(tail_stub(run)));
  }

  [[nodiscard]] static std::size_t head_stub(std::size_t run) { return 2 * run + 1; }
  [[nodiscard]] std::size_t tail_stub(std::size_t run) const {
    return (2 * run + 2) % stubs.size();
  }
};

}  // namespace boustro::detail
