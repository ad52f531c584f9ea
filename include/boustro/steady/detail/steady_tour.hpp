#pragma once

#include <map>

#include "boustro/route/detail/router.hpp"
#include "boustro/support/detail/parallel.hpp"

namespace boustro::detail {

/// The tracks from which one strip can be seen, each in the direction that it is flown.
using Tracks = std::vector<Segment>;

/// The E-GTSP with a cluster for each strip. Node 0 leaves from the start and arrives at the goal.
/// Only near tracks get a true detour: a tour seldom takes a long one.
template <PathCost Pricing>
GtspProblem one_way_problem(const Router<Pricing>& router, const std::vector<Segment>& nodes,
                            std::vector<std::size_t> cluster_of, bool is_open) {
  constexpr std::size_t kTrueDetours = 12;
  constexpr double kGuessedDetour = 1.15;
  const Airspace& airspace = router.graph.airspace();
  const Pricing& cost = router.graph.pricing();
  GtspProblem problem{std::move(cluster_of), std::vector<float>(nodes.size() * nodes.size())};
  parallel_for(nodes.size(), router.options.threads, [&](std::size_t from) {
    const Point exit = nodes[from].to;
    std::vector<std::pair<double, std::size_t>> nearest;
    for (std::size_t to = is_open ? 1 : 0; to < nodes.size(); ++to)
      nearest.emplace_back(distance(exit, nodes[to].from), to);
    std::ranges::sort(nearest);
    for (std::size_t rank = 0; rank < nearest.size(); ++rank) {
      const auto [away_m, to] = nearest[rank];
      const Point entry = nodes[to].from;
      double price = cost.leg_cost(away_m);
      if (!airspace.is_clear(exit, entry)) {
        std::optional<Path> way;
        if (rank < kTrueDetours)
          way = find_good_detour(airspace, cost, exit, entry, kCornersWorthSearching);
        if (way) merge_corners(airspace, cost, *way);
        price = way ? cost.path_cost(*way) : 3 * cost.leg_cost(kGuessedDetour * away_m / 3);
      }
      problem.costs[from * nodes.size() + to] = static_cast<float>(price);
    }
  });
  return problem;
}

/// One track of each strip, in the solver's order.
template <PathCost Pricing>
std::vector<Segment> order_one_way(const Router<Pricing>& router, std::span<const Tracks> strips,
                                   const Endpoints& endpoints, Statistics& statistics) {
  Stopwatch watch;
  std::vector<Segment> nodes{{endpoints.goal.value_or(endpoints.start), endpoints.start}};
  std::vector<std::size_t> cluster_of{0};
  for (const Tracks& tracks : strips) {
    cluster_of.insert(cluster_of.end(), tracks.size(), cluster_of.back() + 1);
    std::ranges::copy(tracks, std::back_inserter(nodes));
  }
  const GtspProblem problem = one_way_problem(router, nodes, cluster_of, !endpoints.goal);
  statistics.nodes += nodes.size();
  statistics.edges += problem.costs.size();
  statistics.matrix_s += watch.lap_s();
  std::vector<std::size_t> tour = router.solve(problem, router.options);
  if (!problem.is_tour(tour))
    throw NoPlanError("the solver did not return one node of each cluster; check the solver");
  std::rotate(tour.begin(), std::ranges::find(tour, 0), tour.end());
  std::vector<Segment> order;
  for (std::size_t i = 1; i < tour.size(); ++i) order.push_back(nodes[tour[i]]);
  statistics.solve_s += watch.lap_s();
  return order;
}

/// The strips in the order of a tour that may fly any track either way.
template <PathCost Pricing>
std::vector<Tracks> roughly_ordered(const Router<Pricing>& router,
                                    const std::vector<Tracks>& strips, const Endpoints& endpoints,
                                    Statistics& statistics) {
  Workload work;
  std::multimap<std::pair<Point, Point>, const Tracks*> by_ends;
  for (const Tracks& tracks : strips) {
    work.lanes.push_back(tracks[0]);
    by_ends.emplace(std::minmax(tracks[0].from, tracks[0].to), &tracks);
  }
  std::vector<Tracks> ordered;
  for (const Pass& pass : order_on_demand(router, work, endpoints, statistics)) {
    const auto entry = by_ends.find(std::minmax(pass.legs[0].from, pass.legs[0].to));
    ordered.push_back(*entry->second);
    by_ends.erase(entry);
  }
  return ordered;
}

/// A route that flies one track of each strip. Where the two tracks of a strip differ, a matrix is
/// needed, so many strips are solved a stretch at a time. Adds to `statistics`.
template <PathCost Pricing>
Route steady_tour(const Router<Pricing>& router, std::vector<Tracks> strips,
                  const Endpoints& endpoints, Statistics& statistics) {
  const auto is_two_way = [](const Tracks& tracks) {
    return tracks.size() == 2 && distance(tracks[0].from, tracks[1].to) < kNoiseM;
  };
  if (std::ranges::all_of(strips, is_two_way)) {
    Workload work;
    for (const Tracks& tracks : strips) work.lanes.push_back(tracks[0]);
    return route_of(router, work, endpoints, statistics);
  }
  const std::size_t stretches = (strips.size() - 1) / kMostLanesInMatrix + 1;
  if (stretches > 1) strips = roughly_ordered(router, strips, endpoints, statistics);
  std::vector<Pass> passes;
  for (std::size_t i = 0; i < stretches; ++i) {
    const std::size_t first = strips.size() * i / stretches;
    const std::size_t end = strips.size() * (i + 1) / stretches;
    const Endpoints between{passes.empty() ? endpoints.start : passes.back().legs[0].to,
                            end < strips.size() ? strips[end][0].from : endpoints.goal};
    for (const Segment& track :
         order_one_way(router, std::span{strips}.subspan(first, end - first), between, statistics))
      passes.push_back({{track}, Role::lane});
  }
  return joined(router, passes, endpoints);
}

/// The route with each link as cheap as it can be made. Steady lanes owe nothing to their links.
template <PathCost Pricing>
Route relinked(const Airspace& airspace, const Pricing& cost, const Route& route) {
  Route better{route[0]};
  Path link{route[0].at};
  const auto end_link = [&] {
    if (link.size() > 2) {
      std::optional<Path> way = find_good_path(airspace, cost, link.front(), link.back());
      if (way) merge_corners(airspace, cost, *way);
      if (way && cost.path_cost(*way) < cost.path_cost(link)) link = std::move(*way);
    }
    extend(better, link, Role::link);
  };
  for (const Stop& stop : std::span{route}.subspan(1)) {
    if (stop.role == Role::link) {
      link.push_back(stop.at);
      continue;
    }
    end_link();
    better.push_back(stop);
    link = {stop.at};
  }
  end_link();
  return better;
}

}  // namespace boustro::detail
