#pragma once

#include "boustro/visibility/detail/airspace.hpp"
#include "boustro/visibility/detail/shortest_path.hpp"

namespace boustro::detail {

/// As find_detour(), but quick on ragged walls and past many obstacles, where it may cost a little
/// more.
template <FlightCost Costs>
std::optional<Path> find_good_detour(const Airspace& airspace, const Costs& cost, Point from,
                                     Point to, std::size_t most_corners) {
  constexpr std::size_t kMostForBest = 250;
  const auto exact = [&] {
    return find_detour(airspace, cost, from, to, airspace.corners(), most_corners, kMostForBest);
  };
  if (airspace.coarse_corners().all().empty()) return exact();
  // An end on a ragged wall may see nothing until it has stepped away from it.
  const auto doorstep = [&](Point point) {
    Point best = point;
    double most_m = 0;
    const double step_m = 2 * airspace.smoothing_m();
    if (airspace.walls().room_m(point, step_m) > step_m / 2) return point;
    for (int spoke = 0; spoke < 8; ++spoke) {
      const Point step = point + at_angle(spoke * std::numbers::pi / 4) * step_m;
      if (!airspace.is_clear(point, step)) continue;
      if (const double room_m = airspace.walls().room_m(step, 2 * step_m); room_m > most_m) {
        most_m = room_m;
        best = step;
      }
    }
    return best;
  };
  const Path steps{doorstep(from), doorstep(to)};
  std::optional<Path> path =
      airspace.is_clear(steps[0], steps[1])
          ? steps
          : find_detour(airspace, cost, steps[0], steps[1], airspace.coarse_corners(), most_corners,
                        kMostForBest);
  if (!path) return exact();
  for (const Point end : {from, to}) {
    if (airspace.is_clear(end, (*path)[1])) path->erase(path->begin());
    path->insert(path->begin(), end);
    std::ranges::reverse(*path);
  }
  return path;
}

/// The same, for a leg that may be clear.
template <FlightCost Costs>
std::optional<Path> find_good_path(const Airspace& airspace, const Costs& cost, Point from,
                                   Point to, std::size_t most_corners = kAllCorners) {
  if (airspace.is_clear(from, to)) return Path{from, to};
  return find_good_detour(airspace, cost, from, to, most_corners);
}

/// Replaces two corners by the point where their outer legs meet, wherever that is clear and
/// cheaper. A round obstacle then costs a stop or two, not one for each of its vertices.
template <FlightCost Costs>
void merge_corners(const Airspace& airspace, const Costs& cost, Path& path) {
  for (bool merged = true; merged;) {
    merged = false;
    for (std::size_t i = 1; i + 2 < path.size(); ++i) {
      const Point before = path[i - 1];
      const Point after = path[i + 2];
      const auto steps = steps_to_line(before, path[i] - before, {path[i + 1], after});
      if (!steps || *steps < 1) continue;
      const Point meeting = lerp(before, path[i], *steps);
      if (cost.leg_cost(before, meeting) + cost.leg_cost(meeting, after) <
              path_cost(cost, {before, path[i], path[i + 1], after}) &&
          airspace.is_clear(before, meeting) && airspace.is_clear(meeting, after)) {
        path[i] = meeting;
        path.erase(path.begin() + static_cast<std::ptrdiff_t>(i) + 1);
        merged = true;
      }
    }
  }
}

/// A good path, with its corners merged.
template <FlightCost Costs>
std::optional<Path> find_tidy_path(const Airspace& airspace, const Costs& cost, Point from,
                                   Point to, std::size_t most_corners = kAllCorners) {
  std::optional<Path> path = find_good_path(airspace, cost, from, to, most_corners);
  if (path) merge_corners(airspace, cost, *path);
  return path;
}

}  // namespace boustro::detail
