#pragma once

#include <optional>
#include <queue>
#include <tuple>

#include "boustro/cost/flight_cost.hpp"
#include "boustro/visibility/detail/corner_set.hpp"

namespace boustro::detail {

/// A* over `nodes`. An edge is tested for walls only when it reaches the front of the queue.
/// A `greed` above 1 weighs what is left to go, and so finds a good path far sooner than the best.
template <Navigable Space, FlightCost Costs, PathCorner Pivot = typename Space::Pivot>
std::optional<std::vector<Pivot>> search_corners(const Space& airspace, const Costs& cost,
                                                 const typename Space::Vertex& from,
                                                 const typename Space::Vertex& to,
                                                 std::vector<Pivot> nodes, bool is_coarse,
                                                 double greed) {
  struct Edge {
    double estimate;
    double cost_so_far;
    std::size_t tail;
    std::size_t head;
    bool operator<(const Edge& other) const {
      return std::tie(other.estimate, other.head, other.tail) < std::tie(estimate, head, tail);
    }
  };
  const std::size_t goal = nodes.size();
  const std::size_t start = goal + 1;
  nodes.insert(nodes.end(), {Pivot::without_walls(to), Pivot::without_walls(from)});
  const std::size_t unreached = nodes.size();
  std::vector<std::size_t> parent(nodes.size(), unreached);
  std::priority_queue<Edge> queue;
  queue.push({0, 0, start, start});
  while (!queue.empty() && parent[goal] == unreached) {
    const Edge edge = queue.top();
    queue.pop();
    const Pivot& here = nodes[edge.head];
    if (parent[edge.head] != unreached || !airspace.is_clear(nodes[edge.tail].at, here.at))
      continue;
    parent[edge.head] = edge.tail;
    for (std::size_t next = 0; next <= goal; ++next) {
      const Pivot& there = nodes[next];
      // The ends may lie behind the walls of coarse corners.
      const bool is_excused = is_coarse && (edge.head == start || next == goal);
      if (parent[next] != unreached ||
          !(is_excused || (here.is_grazed_from(there.at) && there.is_grazed_from(here.at))))
        continue;
      const double so_far = edge.cost_so_far + cost.leg_cost(here.plain(), there.plain());
      queue.push({so_far + greed * cost.leg_cost(there.plain(), nodes[goal].plain()), so_far,
                  edge.head, next});
    }
  }
  if (parent[goal] == unreached) return std::nullopt;
  std::vector<Pivot> path{nodes[goal]};
  for (std::size_t node = parent[goal]; node != start; node = parent[node]) {
    path.push_back(nodes[node]);
  }
  path.push_back(nodes[start]);
  std::reverse(path.begin(), path.end());
  return path;
}

/// The cheapest path that bends only at `corners`, with both ends. It gives up once it would have
/// to look at more than `most_corners`. Past `most_for_best` a good path will do. Precondition: the
/// straight leg is blocked.
///
/// A path no longer than some bound stays in an ellipse, so corners outside it need no look. The
/// work thus depends on the detour that is needed, not on the size of the site.
template <Navigable Space, FlightCost Costs, PathCorner Pivot = typename Space::Pivot>
std::optional<std::vector<typename Space::Vertex>> find_detour(
    const Space& airspace, const Costs& cost, const typename Space::Vertex& from,
    const typename Space::Vertex& to, const CornerSet<Pivot>& corners,
    std::size_t most_corners = kAllCorners, std::size_t most_for_best = kAllCorners) {
  constexpr double kGreed = 1.5;
  const Segment ends{Pivot::without_walls(from).plain(), Pivot::without_walls(to).plain()};
  const double direct_m = length(ends);
  const bool is_coarse = &corners != &airspace.corners();
  double bound_m = direct_m + std::min(direct_m, airspace.walls().grid().cell_m()) + kPromiseM;
  std::optional<std::vector<Pivot>> best;
  for (bool is_best = false; !is_best;) {
    std::vector<Pivot> near = corners.within(ends, bound_m, most_corners);
    if (near.size() > most_corners) break;
    const bool has_all = near.size() == corners.all().size();
    const bool is_greedy = near.size() > most_for_best;
    best = search_corners(airspace, cost, from, to, std::move(near), is_coarse,
                          is_greedy ? kGreed : 1);
    double length_m = 0;
    for (std::size_t i = 1; best && i < best->size(); ++i)
      length_m += distance((*best)[i - 1].plain(), (*best)[i].plain());
    is_best = has_all || (best && (is_greedy || length_m <= bound_m));
    bound_m = best ? length_m + kPromiseM : direct_m + 3 * (bound_m - direct_m);
  }
  if (!best) return std::nullopt;
  std::vector<typename Space::Vertex> path;
  path.reserve(best->size());
  for (const Pivot& bend : *best) path.push_back(bend.at);
  return path;
}

}  // namespace boustro::detail
