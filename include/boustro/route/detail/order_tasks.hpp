#pragma once

#include "boustro/route/detail/directed_problem.hpp"
#include "boustro/route/detail/port_order.hpp"

/// Three methods to choose and order the ways of tasks. Each adds to `statistics`.
namespace boustro::detail {

template <FlightCost Costs>
Cluster cluster_of(const Routing<Costs>& routing, const Task& task, bool has_twins) {
  Cluster cluster;
  for (const Way& way : task.ways) {
    const bool is_twin = has_twins && cluster.size() % 2 == 1;
    cluster.push_back({way, is_twin ? cluster.back().cost : cost_of_way(routing.graphs.own, way)});
  }
  if (is_lane(task) && !task.is_fixed) {
    // Priced from a little inside, where a ragged wall does not hide the next lane.
    const Segment lane = task.ways[0][0];
    const Point setback = port_of(lane, routing.setback_m / 4).setback;
    cluster[0].lanes = {{lane.from - setback, lane.to + setback}};
    cluster[1].lanes = {flipped(cluster[0].lanes[0])};
  }
  return cluster;
}

/// The paper's: the true cost between every two ends, pruning, and the solver.
template <FlightCost Costs>
std::vector<Visit> order_by_matrix(const Routing<Costs>& routing, std::span<const Task> tasks,
                                   const Endpoints& endpoints, Statistics& statistics) {
  Stopwatch watch;
  std::size_t ways = 0;
  for (const Task& task : tasks) ways += task.ways.size();
  check_matrix_limit(" sweep patterns", ways, limits::kSweepPatterns);
  const bool has_twins =
      routing.costs().is_symmetric() && std::ranges::all_of(tasks, is_reversible);
  std::vector<Cluster> clusters;
  for (const Task& task : tasks) clusters.push_back(cluster_of(routing, task, has_twins));

  TourProblem problem{routing.graphs.own, clusters, endpoints, has_twins, routing.options.threads};
  statistics.matrix_s += watch.lap_s();
  problem.prune();
  statistics.pruning_s += watch.lap_s();
  const GtspProblem gtsp = problem.gtsp();
  statistics.nodes += gtsp.node_count();
  for (const auto& nodes : gtsp.clusters())
    statistics.edges += nodes.size() * (gtsp.node_count() - nodes.size());
  statistics.matrix_s += watch.lap_s();
  std::vector<Visit> visits = problem.visits(routing.solver.solve(gtsp, routing.options));
  statistics.solve_s += watch.lap_s();
  return visits;
}

/// With no matrix, for any number of tasks. It takes each as its first way, or that backwards, and
/// says so by the way 0 or 1.
template <FlightCost Costs>
std::vector<Visit> order_by_neighbours(const Routing<Costs>& routing, std::span<const Task> tasks,
                                       const Endpoints& endpoints, Statistics& statistics) {
  Stopwatch watch;
  std::vector<Port> ports{{endpoints.goal.value_or(endpoints.start)}, {endpoints.start}};
  for (const Task& task : tasks) {
    const double setback_m = task.is_fixed ? 0 : routing.setback_m;
    ports.insert(ports.end(), {port_of(flipped(task.ways[0].front()), setback_m),
                               port_of(task.ways[0].back(), setback_m)});
  }
  const auto link_cost = [&](End a, End b) {
    ++statistics.edges;
    const Port& from = ports[a.index];
    const Port& to = ports[b.index];
    const std::optional<Path> link =
        link_between(routing.airspace(), routing.costs(), from, to, kCornersWorthSearching);
    // If the tour takes one that was given up on, it is then found in full.
    return price_of_link(routing.costs(), link, from, to, 2 * routing.setback_m);
  };
  Random random{routing.options.seed};
  const std::size_t kicks = std::min<std::size_t>(tasks.size() + 1, 20'000);
  std::vector<Visit> visits;
  for (const End entry : order_ports(ports, routing.costs(), {link_cost}, !endpoints.goal, kicks,
                                     random, routing.options.stop)) {
    if (entry.item() == 0) continue;
    const std::size_t task = entry.item() - 1;
    visits.push_back({task, entry.is_last() && !is_lap(tasks[task]) ? 1U : 0U});
  }
  statistics.nodes += ports.size();
  statistics.solve_s += watch.lap_s();
  return visits;
}

/// By the steering's own links between poses. Many tasks are first ordered as if they had no
/// direction, and then solved a stretch at a time.
template <FlightCost Costs>
std::vector<Visit> order_by_steering(const Routing<Costs>& routing, std::span<const Task> tasks,
                                     const Endpoints& endpoints, Statistics& statistics) {
  const std::size_t stretches = (tasks.size() + kMostTasksInMatrix - 1) / kMostTasksInMatrix;
  std::vector<std::size_t> rough(tasks.size());
  std::iota(rough.begin(), rough.end(), 0);
  if (stretches > 1) {
    std::ranges::transform(order_by_neighbours(routing, tasks, endpoints, statistics),
                           rough.begin(), &Visit::task);
  }
  Stopwatch watch;
  std::vector<Visit> visits;
  for (std::size_t i = 0; i < stretches; ++i) {
    const std::size_t end = tasks.size() * (i + 1) / stretches;
    Endpoints between = endpoints;
    if (i > 0) between.start = tasks[visits.back().task].ways[visits.back().way].back().to;
    if (end < tasks.size()) between.goal = tasks[rough[end]].ways[0].front().from;
    const DirectedProblem<Costs> problem{
        routing, tasks, std::span{rough}.first(end).subspan(visits.size()), between};
    statistics.nodes += problem.gtsp().node_count();
    statistics.edges += problem.gtsp().costs.size();
    statistics.matrix_s += watch.lap_s();
    std::ranges::copy(problem.visits(routing.solver.solve(problem.gtsp(), routing.options)),
                      std::back_inserter(visits));
    statistics.solve_s += watch.lap_s();
  }
  return visits;
}

}  // namespace boustro::detail
