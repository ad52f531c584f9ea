#pragma once

#include "boustro/refine/detail/cutout.hpp"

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

/// Where a kept stretch meets a cutout: a lane whose end is loose, or a fixed point.
struct Stub {
  /// From the end that stays to the one that is loose. No length for a fixed point.
  Segment lane;
  /// How much of it stays in any case.
  double fixed_m = 0;
  bool is_lane = false;

  [[nodiscard]] Point anchor() const { return lane.from + direction_of(lane) * fixed_m; }
};

struct OldLink {
  End from;
  End to;
  Path path;
};

/// A route with some legs taken out: a small problem of its own, whatever the size of the site.
/// Its items are the kept stretches, and then the loose lanes.
struct Patch {
  template <FlightCost Costs>
  Patch(const Rules<Costs>& rules, const Ground& all_ground, const IndexedRoute& route,
        const Ruin& ruin)
      : cutouts(cutouts_for(route, ruin)), stubs(2 * cutouts.size()) {
    for (std::size_t cutout = 0; cutout < cutouts.size(); ++cutout) {
      take_apart(route, ruin, cutout);
      old_cost += rules.route_cost(route.points_of(cutouts[cutout]));
    }
    ground = left_uncovered(all_ground.parts_under(lifted), route, rules.reach_m);
  }

  [[nodiscard]] bool is_stub(End end) const { return end.item() < cutouts.size(); }

  /// Whether that leg of the route is in no cutout.
  [[nodiscard]] bool keeps(std::size_t leg) const {
    const auto next = std::ranges::lower_bound(cutouts, leg, {}, &Span::last);
    return next == cutouts.end() || leg <= next->first;
  }

  /// The fines, in turns, where the leg crosses the route that stays. Lanes may cross each other.
  [[nodiscard]] double crossings_of(const Segment& leg, Role role, const IndexedRoute& route,
                                    double reach_m) const {
    double turns = 0;
    for (const std::size_t other : route.legs_along(leg)) {
      if (role != Role::link && !route.has_role(other, Role::link)) continue;
      const double fine = crossing_turns(leg, route.leg(other), reach_m);
      if (fine > 0 && keeps(other)) turns += fine;
    }
    return turns;
  }

  /// The same for chains, which may cross each other too.
  [[nodiscard]] double crossings_of(std::span<const Chain> chains, const IndexedRoute& route,
                                    double reach_m) const {
    std::vector<std::pair<Segment, Role>> legs;
    double turns = 0;
    for (const Chain& chain : chains) {
      for (std::size_t i = 1; i < chain.points.size(); ++i) {
        const Segment leg{chain.points[i - 1].at, chain.points[i].at};
        const Role role = chain.points[i].role;
        for (const auto& [other, its_role] : legs) {
          if (role == Role::link || its_role == Role::link)
            turns += crossing_turns(leg, other, reach_m);
        }
        turns += crossings_of(leg, role, route, reach_m);
        legs.emplace_back(leg, role);
      }
    }
    return turns;
  }

  /// The cutouts as they are.
  [[nodiscard]] std::vector<Chain> as_chains(const IndexedRoute& route) const {
    std::vector<Chain> chains;
    for (std::size_t cutout = 0; cutout < cutouts.size(); ++cutout) {
      const std::span<const RoutePoint> points = route.points_of(cutouts[cutout]);
      const End from = end_before(cutout);
      const End to = end_after(cutout, cutouts.size());
      chains.push_back({{points.begin(), points.end()},
                        stubs[from.index].fixed_m,
                        stubs[to.index].fixed_m,
                        from,
                        to});
    }
    return chains;
  }

  /// With the lanes of their stubs, in the order flown.
  std::vector<Span> cutouts;
  /// For each End of a kept stretch.
  std::vector<Stub> stubs;
  /// The cutouts' legs, less the parts of the stubs that stay.
  std::vector<Segment> lifted;
  /// Lanes that lost both their links.
  std::vector<Segment> loose_lanes;
  std::vector<Segment> dropped_lanes;
  std::vector<OldLink> old_links;
  /// What the route that stays does not cover.
  Shards ground;
  double old_cost = 0;

 private:
  static std::vector<Span> cutouts_for(const IndexedRoute& route, const Ruin& ruin) {
    std::vector<Span> links;
    for (const std::size_t leg : ruin.links) links.push_back(route.link_around(leg));
    for (const std::size_t leg : ruin.lanes)
      links.insert(links.end(), {route.link_around(leg - 1), route.link_around(leg + 1)});
    std::ranges::sort(links, {}, &Span::first);
    std::vector<Span> merged;
    for (Span link : links) {
      if (route.has_role(link.first, Role::lane)) --link.first;
      if (route.has_role(link.last + 1, Role::lane)) ++link.last;
      if (!merged.empty() && link.first < merged.back().last) {
        merged.back().last = link.last;
      } else {
        merged.push_back(link);
      }
    }
    return merged;
  }

  /// `inwards` is the cutout's outermost leg on one side, from its end.
  Stub lift_stub(const Segment& inwards, bool is_lane, double depth_m) {
    if (!is_lane) return {{inwards.from, inwards.from}};
    constexpr double kLeastShare = 1.0 / 8;  // So that it keeps its direction.
    const Stub stub{inwards, std::max(length(inwards) - depth_m, kLeastShare * length(inwards)),
                    true};
    lifted.push_back({stub.anchor(), inwards.to});
    return stub;
  }

  void take_apart(const IndexedRoute& route, const Ruin& ruin, std::size_t cutout) {
    const std::size_t first_leg = cutouts[cutout].first + 1;
    const std::size_t last_leg = cutouts[cutout].last;
    const End before = end_before(cutout);
    const End after = end_after(cutout, cutouts.size());
    const Stub& head = stubs[before.index] =
        lift_stub(route.leg(first_leg), route.has_role(first_leg, Role::lane), ruin.depth_m);
    const Stub& tail = stubs[after.index] =
        lift_stub(flipped(route.leg(last_leg)), route.has_role(last_leg, Role::lane), ruin.depth_m);

    // A link is remembered unless a lane at one of its ends is dropped.
    OldLink link{before, {}, {head.lane.to}};
    bool has_origin = true;
    for (std::size_t index = first_leg + (head.is_lane ? 1 : 0);
         index <= last_leg - (tail.is_lane ? 1 : 0); ++index) {
      const Segment leg = lifted.emplace_back(route.leg(index));
      if (route.has_role(index, Role::link)) {
        link.path.push_back(leg.to);
        continue;
      }
      const std::size_t item = cutouts.size() + loose_lanes.size();
      const bool stays = std::ranges::find(ruin.lanes, index) == ruin.lanes.end();
      (stays ? loose_lanes : dropped_lanes).push_back(leg);
      if (has_origin && stays)
        old_links.push_back({link.from, End::first_of(item), std::move(link.path)});
      link = {End::last_of(item), {}, {leg.to}};
      has_origin = stays;
    }
    if (has_origin) old_links.push_back({link.from, after, std::move(link.path)});
  }

  /// Of the shards under the lifted legs. The route is complete, so those that stay cover all else.
  [[nodiscard]] Shards left_uncovered(const Shards& touched, const IndexedRoute& route,
                                      double reach_m) const {
    if (touched.empty()) return {};
    Box bounds;
    for (const Shard& shard : touched) bounds.add(shard.box);
    std::vector<Footprint> staying;
    for (const Stub& stub : stubs)
      staying.emplace_back(Segment{stub.lane.from, stub.anchor()}, reach_m);
    // Lanes first: they take the most ground in the fewest cuts.
    const std::vector<std::size_t> near = route.legs_near(bounds.grown(reach_m + kPromiseM));
    for (const bool takes_lanes : {true, false}) {
      for (const std::size_t leg : near) {
        if (route.has_role(leg, Role::lane) == takes_lanes && keeps(leg))
          staying.emplace_back(route.leg(leg), reach_m);
      }
    }
    return uncovered(touched, staying);
  }
};

/// The lanes that a patch is to be put together from. Its items are the same kept stretches, and
/// then these lanes.
struct NewLanes {
  /// The patch's stubs, with their ends refitted.
  std::vector<Stub> stubs;
  std::vector<Segment> lanes;
  /// For each loose lane of the patch, its index in `lanes` if it is still there.
  std::vector<std::optional<std::size_t>> successors;
};

}  // namespace boustro::detail
