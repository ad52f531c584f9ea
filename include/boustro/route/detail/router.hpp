#pragma once

#include "boustro/route/detail/order_tasks.hpp"
#include "boustro/route/detail/route.hpp"

namespace boustro::detail {

template <FlightCost Costs>
std::vector<Visit> order_stage(const Routing<Costs>& routing, std::span<const Task> tasks,
                               const Endpoints& endpoints, Statistics& statistics) {
  constexpr std::size_t kMostCornersInMatrix = 600;
  const bool is_two_way =
      routing.costs().is_symmetric() && std::ranges::all_of(tasks, is_reversible);
  if (!routing.steering.is_straight() || (!is_two_way && std::ranges::all_of(tasks, is_straight)))
    return order_by_steering(routing, tasks, endpoints, statistics);
  const bool is_large = tasks.size() > kMostTasksInMatrix ||
                        routing.airspace().corners().all().size() > kMostCornersInMatrix;
  const auto has_two_ends = [](const Task& task) { return is_lane(task) || is_lap(task); };
  if (is_large && !routing.solver.needs_matrix && std::ranges::all_of(tasks, has_two_ends))
    return order_by_neighbours(routing, tasks, endpoints, statistics);
  if (is_large && !routing.solver.needs_matrix && routing.may_guess)
    return order_by_steering(routing, tasks, endpoints, statistics);
  return order_by_matrix(routing, tasks, endpoints, statistics);
}

/// Each stage but the last ends wherever that is cheapest.
template <FlightCost Costs>
std::vector<Visit> order_tasks(const Routing<Costs>& routing, std::span<const Task> tasks,
                               const Endpoints& endpoints, Statistics& statistics) {
  std::vector<Visit> visits;
  Point start = endpoints.start;
  for (std::size_t end = 1; end < tasks.size(); ++end) {
    if (!tasks[end].begins_stage) continue;
    const std::size_t first = visits.size();
    for (const Visit visit :
         order_stage(routing, tasks.first(end).subspan(first), {start, {}}, statistics))
      visits.push_back({first + visit.task, visit.way});
    start = tasks[visits.back().task].ways[visits.back().way].back().to;
  }
  const std::size_t first = visits.size();
  for (const Visit visit :
       order_stage(routing, tasks.subspan(first), {start, endpoints.goal}, statistics))
    visits.push_back({first + visit.task, visit.way});
  return visits;
}

/// Flies each task once, with straight legs between them. Adds to `statistics`.
template <FlightCost Costs>
Route route_of(const Routing<Costs>& routing, std::span<const Task> tasks,
               const Endpoints& endpoints, Statistics& statistics) {
  Route route{{endpoints.start}};
  Port last{endpoints.start};
  const auto link_to = [&](const Port& next) {
    const std::optional<Path> eased =
        routing.setback_m > 0 ? link_between(routing.airspace(), routing.costs(), last, next)
                              : std::nullopt;
    const Path link = eased ? *eased : routing.graphs.own.shortest_path(last.at, next.at);
    route.back().at = link.front();
    extend(route, link, Role::link);
  };
  for (const Visit visit : order_tasks(routing, tasks, endpoints, statistics)) {
    const Task& task = tasks[visit.task];
    const Role role = task.is_fixed ? Role::pinned : Role::lane;
    const double setback_m = task.is_fixed ? 0 : routing.setback_m;
    const Way& way = task.ways[visit.way];
    for (Segment leg : way) {
      // A lane's two ways may differ by a rounding error.
      if (is_lane(task) && visit.way == 1) leg = flipped(task.ways[0][0]);
      if (!routing.airspace().is_clear(leg.from, leg.to)) {
        throw NoPlanError(
            "a lane leaves free space; check the coverer, or that the decomposer's cells are "
            "monotone");
      }
      if (!task.is_fixed || route.back().role != role || leg.from != last.at)
        link_to(port_of(flipped(leg), setback_m));
      const bool is_point = task.is_fixed ? leg.from == leg.to : length(leg) < kPromiseM;
      route.push_back({leg.to, is_point ? Role::link : role});
      last = port_of(leg, setback_m);
    }
  }
  link_to({endpoints.goal.value_or(last.at)});
  return route;
}

/// The route with each link as the steering flies it, for links that owe no ground.
/// Throws NoPlanError.
template <FlightCost Costs>
Route steered(const Routing<Costs>& routing, const Route& route) {
  const auto is_link = [&](std::size_t leg) { return route[leg].role == Role::link; };
  const auto pose = [&](std::size_t index, std::size_t leg) -> Pose {
    if (leg == 0 || leg == route.size() || route[leg - 1].at == route[leg].at)
      return {route[index].at};
    return {route[index].at, unit(route[leg].at - route[leg - 1].at)};
  };
  Route result{route[0]};
  for (std::size_t first = 0; first + 1 < route.size();) {
    if (!is_link(first + 1)) {
      result.push_back(route[++first]);
      continue;
    }
    std::size_t last = first;
    Path link{route[first].at};
    while (last + 1 < route.size() && is_link(last + 1)) link.push_back(route[++last].at);
    const std::optional<Path> way =
        routing.steering.connect(pose(first, first), pose(last, last + 1), routing.graphs.erased);
    if (routing.steering.is_straight()) {
      if (way && path_cost(routing.costs(), *way) < path_cost(routing.costs(), link)) link = *way;
    } else if (way && way->size() > 1 && way->front() == link.front() &&
               way->back() == link.back()) {
      link = *way;
    } else {
      throw NoPlanError(
          join("the steering finds no path from ", link.front().x, ",", link.front().y, " to ",
               link.back().x, ",", link.back().y,
               "; give it more room to turn, and check that its paths hold both ends"));
    }
    extend(result, link, Role::link);
    first = last;
  }
  return result;
}

}  // namespace boustro::detail
