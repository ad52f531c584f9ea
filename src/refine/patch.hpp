#pragma once

#include "refine/indexed_route.hpp"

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
  Patch(const Rules& rules, const Ground& all_ground, const IndexedRoute& route, const Ruin& ruin);

  /// The runs as they are, unchanged.
  [[nodiscard]] std::vector<Chain> as_chains(const IndexedRoute& route) const;
  /// The route with the chains in. `order` lists the stub by which each item that stays is entered,
  /// from 0; chain i leads on from item `order[i]`. No order leaves them as they were.
  [[nodiscard]] std::vector<IndexedRoute::Part> parts(const IndexedRoute& route,
                                                      std::span<const Chain> chains,
                                                      std::span<const int> order) const;

  /// The stretches taken out, each with its stub lanes, in the order flown.
  std::vector<Span> runs;
  std::vector<Stub> stubs;
  /// Lanes that lost both their links.
  std::vector<Segment> loose_lanes;
  std::vector<Segment> dropped_lanes;
  std::vector<OldLink> old_links;
  /// What the route that stays does not cover.
  Shards ground;
  double old_cost = 0;

 private:
  void find_runs(const IndexedRoute& route, const Ruin& ruin);
  /// Returns what is taken out of the run.
  std::vector<Segment> take_apart(const IndexedRoute& route, const Ruin& ruin, std::size_t run);
  [[nodiscard]] static std::size_t head_stub(std::size_t run) { return 2 * run + 1; }
  [[nodiscard]] std::size_t tail_stub(std::size_t run) const {
    return (2 * run + 2) % stubs.size();
  }
};

}  // namespace boustro::detail
