#include "visibility/shortest_path.hpp"

#include <queue>
#include <tuple>

#include "geometry/rings.hpp"

namespace boustro::detail {
namespace {

/// A* over `corners`. An edge is tested for walls only when it reaches the front of the queue.
std::optional<Path> search(const Airspace& airspace, const CostModel& cost, Point from, Point to,
                           std::vector<Corner> nodes, bool is_coarse) {
  struct Edge {
    double estimate;
    double cost_so_far;
    std::size_t tail;
    std::size_t head;
    bool operator<(const Edge& other) const {
      return std::tie(other.estimate, other.head, other.tail) < std::tie(estimate, head, tail);
    }
  };
  // The two ends join as corners without walls, which every line grazes.
  const std::size_t goal = nodes.size();
  const std::size_t start = goal + 1;
  nodes.insert(nodes.end(), {Corner{to, {}, {}}, Corner{from, {}, {}}});
  const std::size_t unreached = nodes.size();
  std::vector<std::size_t> parent(nodes.size(), unreached);
  std::priority_queue<Edge> queue;
  queue.push({0, 0, start, start});
  while (!queue.empty() && parent[goal] == unreached) {
    const Edge edge = queue.top();
    queue.pop();
    const Corner& here = nodes[edge.head];
    if (parent[edge.head] != unreached || !airspace.is_clear(nodes[edge.tail].at, here.at))
      continue;
    parent[edge.head] = edge.tail;
    for (std::size_t next = 0; next <= goal; ++next) {
      const Corner& there = nodes[next];
      // The ends may lie behind the walls of coarse corners.
      const bool is_excused = is_coarse && (edge.head == start || next == goal);
      if (parent[next] != unreached ||
          !(is_excused || (here.is_grazed_from(there.at) && there.is_grazed_from(here.at))))
        continue;
      const double so_far = edge.cost_so_far + cost.leg_cost(here.at, there.at);
      queue.push({so_far + cost.leg_cost(there.at, to), so_far, edge.head, next});
    }
  }
  if (parent[goal] == unreached) return std::nullopt;
  Path path{to};
  for (std::size_t node = parent[goal]; node != start; node = parent[node]) {
    path.push_back(nodes[node].at);
  }
  path.push_back(from);
  std::reverse(path.begin(), path.end());
  return path;
}

/// A path no longer than some bound stays in an ellipse, so corners outside it need no look.
std::optional<Path> search_outwards(const Airspace& airspace, const CostModel& cost, Point from,
                                    Point to, const CornerSet& corners, std::size_t most_corners) {
  if (airspace.is_clear(from, to)) return Path{from, to};
  const double direct_m = distance(from, to);
  const bool is_coarse = &corners == &airspace.coarse_corners();
  double bound_m = direct_m + std::min(direct_m, airspace.walls().grid().cell_m()) + kPromiseM;
  std::optional<Path> best;
  while (true) {
    std::vector<Corner> near = corners.within({from, to}, bound_m);
    if (near.size() > most_corners) return best;
    const bool has_all = near.size() == corners.all().size();
    best = search(airspace, cost, from, to, std::move(near), is_coarse);
    if (has_all || (best && length_of(*best) <= bound_m)) return best;
    bound_m = best ? length_of(*best) + kPromiseM : direct_m + 3 * (bound_m - direct_m);
  }
}

}  // namespace

std::optional<Path> find_path(const Airspace& airspace, const CostModel& cost, Point from,
                              Point to) {
  return search_outwards(airspace, cost, from, to, airspace.corners(), kAllCorners);
}

std::optional<Path> find_good_path(const Airspace& airspace, const CostModel& cost, Point from,
                                   Point to, std::size_t most_corners) {
  const auto exact = [&] {
    return search_outwards(airspace, cost, from, to, airspace.corners(), most_corners);
  };
  if (airspace.coarse_corners().all().empty() || airspace.is_clear(from, to)) return exact();
  // An end on a ragged wall may see nothing until it has stepped away from it.
  const auto doorstep = [&](Point point) {
    Point best = point;
    double most_m = 0;
    const double step_m = 2 * airspace.smoothing_m();
    if (distance(airspace.walls().nearest_on_edge(point), point) > step_m / 2) return point;
    for (int spoke = 0; spoke < 8; ++spoke) {
      const Point step = point + at_angle(spoke * std::numbers::pi / 4) * step_m;
      if (!airspace.is_clear(point, step)) continue;
      if (const double room_m = distance(airspace.walls().nearest_on_edge(step), step);
          room_m > most_m) {
        most_m = room_m;
        best = step;
      }
    }
    return best;
  };
  std::optional<Path> path = search_outwards(airspace, cost, doorstep(from), doorstep(to),
                                             airspace.coarse_corners(), most_corners);
  if (!path) return exact();
  for (const Point end : {from, to}) {
    if (airspace.is_clear(end, (*path)[1])) path->erase(path->begin());
    path->insert(path->begin(), end);
    std::ranges::reverse(*path);
  }
  return path;
}

void merge_corners(const Airspace& airspace, const CostModel& cost, Path& path) {
  for (bool merged = true; merged;) {
    merged = false;
    for (std::size_t i = 1; i + 2 < path.size(); ++i) {
      const Point before = path[i - 1];
      const Point after = path[i + 2];
      const auto steps = steps_to_line(before, path[i] - before, {path[i + 1], after});
      if (!steps || *steps < 1) continue;
      const Point meeting = lerp(before, path[i], *steps);
      if (cost.leg_cost(before, meeting) + cost.leg_cost(meeting, after) <
              cost.path_cost({before, path[i], path[i + 1], after}) &&
          airspace.is_clear(before, meeting) && airspace.is_clear(meeting, after)) {
        path[i] = meeting;
        path.erase(path.begin() + static_cast<std::ptrdiff_t>(i) + 1);
        merged = true;
      }
    }
  }
}

}  // namespace boustro::detail
