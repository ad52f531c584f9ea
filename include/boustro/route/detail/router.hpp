#pragma once

#include <functional>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/route/detail/port_order.hpp"
#include "boustro/route/detail/route.hpp"
#include "boustro/route/detail/tour_problem.hpp"
#include "boustro/route/plan.hpp"
#include "boustro/support/detail/stopwatch.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "boustro/support/limits.hpp"

namespace boustro::detail {

/// All that one route has to fly.
struct Workload {
  /// The patterns of each cell.
  std::vector<Cluster> cells;
  std::vector<Segment> lanes;
  /// Rings to fly round, exactly.
  std::vector<Ring> laps;
};

template <PathCost Pricing>
struct Router {
  const PlainGraph<Pricing>& graph;
  std::function<std::vector<std::size_t>(const GtspProblem&, const GtspOptions&)> solve;
  GtspOptions options;
  /// How far a lane's end may give way to a simpler link. Refinement makes up for it.
  double give_m = 0;
  /// False for a heuristic of ours, which may yield to neighbour lists where lanes are many.
  bool needs_matrix = true;
};

inline constexpr std::size_t kMostLanesInMatrix = 300;

inline constexpr std::size_t kMostCornersInMatrix = 600;

struct Pass {
  std::vector<Segment> legs;
  Role role;
};

/// A lap from each of a few of its vertices, either way round.
template <PathCost Pricing>
Cluster lap_cluster(const Ring& ring, const Pricing& cost) {
  constexpr std::size_t kEntries = 6;
  Cluster cluster;
  for (std::size_t first = 0; first < ring.size(); first += ring.size() / kEntries + 1) {
    Path lap = ring;
    std::rotate(lap.begin(), lap.begin() + static_cast<std::ptrdiff_t>(first), lap.end());
    lap.push_back(lap.front());
    cluster.push_back({legs_of(lap), cost.path_cost(lap)});
    std::ranges::reverse(lap);
    cluster.push_back({legs_of(lap), cluster.back().cost});
  }
  return cluster;
}

template <PathCost Pricing>
std::vector<Pass> order_by_matrix(const Router<Pricing>& router, const Workload& work,
                                  const Endpoints& endpoints, Statistics& statistics) {
  Stopwatch watch;
  std::vector<Cluster> clusters = work.cells;
  for (const Segment& lane : work.lanes) {
    // Priced from a little inside, where a ragged wall does not hide the next lane.
    const Point give = port_of(lane, router.give_m / 4).give;
    const Segment inner{lane.from - give, lane.to + give};
    clusters.push_back({{{inner}, 0}, {{flipped(inner)}, 0}});
  }
  for (const Ring& ring : work.laps) clusters.push_back(lap_cluster(ring, router.graph.pricing()));
  std::size_t patterns = 0;
  for (const Cluster& cluster : clusters) patterns += cluster.size();
  if (patterns > limits::kSweepPatterns) {
    throw InputError(join("the site gives ", patterns,
                          " sweep patterns and the limit of a cost "
                          "matrix is ",
                          limits::kSweepPatterns,
                          "; use --decomposition lanes with --solver memetic"));
  }

  TourProblem problem{router.graph, clusters, endpoints, router.options.threads};
  statistics.matrix_s += watch.lap_s();
  problem.prune();
  statistics.pruning_s += watch.lap_s();
  const GtspProblem gtsp = problem.gtsp();
  statistics.nodes += gtsp.node_count();
  for (const auto& nodes : gtsp.clusters()) {
    statistics.edges += nodes.size() * (gtsp.node_count() - nodes.size());
  }
  statistics.matrix_s += watch.lap_s();

  std::vector<Pass> passes;
  for (const auto [cluster, pattern] : problem.visits(router.solve(gtsp, router.options))) {
    const std::size_t lane = cluster - work.cells.size();
    if (cluster >= work.cells.size() && lane < work.lanes.size()) {
      passes.push_back({{pattern == 0 ? work.lanes[lane] : flipped(work.lanes[lane])}, Role::lane});
    } else {
      passes.push_back({clusters[cluster][pattern].lanes,
                        cluster < work.cells.size() ? Role::lane : Role::pinned});
    }
  }
  statistics.solve_s += watch.lap_s();
  return passes;
}

template <PathCost Pricing>
std::vector<Pass> order_on_demand(const Router<Pricing>& router, const Workload& work,
                                  const Endpoints& endpoints, Statistics& statistics) {
  Stopwatch watch;
  std::vector<Port> ports{{endpoints.goal.value_or(endpoints.start)}, {endpoints.start}};
  for (const Segment& lane : work.lanes) {
    ports.insert(ports.end(),
                 {port_of(flipped(lane), router.give_m), port_of(lane, router.give_m)});
  }
  for (const Ring& ring : work.laps) ports.insert(ports.end(), 2, {ring[0]});
  const Pricing& cost = router.graph.pricing();
  const auto link_cost = [&](int a, int b) {
    ++statistics.edges;
    const Port& from = ports[static_cast<std::size_t>(a)];
    const Port& to = ports[static_cast<std::size_t>(b)];
    const std::optional<Path> link =
        link_between(router.graph.airspace(), cost, from, to, kCornersWorthSearching);
    // If the tour takes one that was given up on, it is then found in full.
    return price_of_link(cost, link, from, to, 2 * router.give_m);
  };
  Random random{router.options.seed};
  const std::size_t kicks = std::min<std::size_t>(ports.size() / 2, 20'000);
  std::vector<Pass> passes;
  for (const int port :
       order_ports(ports, cost, {link_cost}, !endpoints.goal, kicks, random, router.options.stop)) {
    if (port == 0) continue;
    const auto item = static_cast<std::size_t>(port / 2 - 1);
    if (item < work.lanes.size()) {
      passes.push_back(
          {{port % 2 == 0 ? work.lanes[item] : flipped(work.lanes[item])}, Role::lane});
    } else {
      passes.push_back({edges_of(work.laps[item - work.lanes.size()]), Role::pinned});
    }
  }
  statistics.nodes += ports.size();
  statistics.solve_s += watch.lap_s();
  return passes;
}

/// The passes in their order, joined up through free space.
template <PathCost Pricing>
Route joined(const Router<Pricing>& router, const std::vector<Pass>& passes,
             const Endpoints& endpoints) {
  const PlainGraph<Pricing>& graph = router.graph;
  const double give_m = router.give_m;
  Route route{{endpoints.start}};
  Port last{endpoints.start};
  const auto link_to = [&](const Port& next) {
    const std::optional<Path> eased =
        give_m > 0 ? link_between(graph.airspace(), graph.pricing(), last, next) : std::nullopt;
    const Path link = eased ? *eased : graph.shortest_path(last.at, next.at);
    route.back().at = link.front();
    extend(route, link, Role::link);
  };
  for (const Pass& pass : passes) {
    for (const Segment& leg : pass.legs) {
      if (!graph.is_visible(leg.from, leg.to)) {
        throw NoPlanError(
            "a lane leaves free space; check that the decomposer's cells are monotone");
      }
      const double leg_give_m = pass.role == Role::lane ? give_m : 0;
      if (pass.role == Role::lane || &leg == pass.legs.data())
        link_to(port_of(flipped(leg), leg_give_m));
      const bool is_point = pass.role == Role::lane && length(leg) < kPromiseM;
      route.push_back({leg.to, is_point ? Role::link : pass.role});
      last = port_of(leg, leg_give_m);
    }
  }
  link_to({endpoints.goal.value_or(last.at)});
  return route;
}

/// Orders the work and joins it up. Adds to `statistics`.
template <PathCost Pricing>
Route route_of(const Router<Pricing>& router, const Workload& work, const Endpoints& endpoints,
               Statistics& statistics) {
  const bool is_large = work.lanes.size() + work.laps.size() > kMostLanesInMatrix ||
                        router.graph.airspace().corners().all().size() > kMostCornersInMatrix;
  return joined(router,
                work.cells.empty() && is_large && !router.needs_matrix
                    ? order_on_demand(router, work, endpoints, statistics)
                    : order_by_matrix(router, work, endpoints, statistics),
                endpoints);
}

}  // namespace boustro::detail
