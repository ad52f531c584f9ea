#pragma once

#include <optional>

#include "boustro/visibility/detail/good_path.hpp"

namespace boustro::detail {

/// For pricing a link that may never be flown. A search costs the square of its corners, and a
/// link that winds past so many seldom pays.
inline constexpr std::size_t kCornersWorthSearching = 80;

/// Where a link may meet a lane.
struct Port {
  Point at;
  /// How far back along the lane its end may move. Zero for a point that is fixed.
  Point setback{};
};

/// The end `lane.to`, which may be set back by up to `most_m`.
inline Port port_of(const Segment& lane, double most_m) {
  return {lane.to, direction_of(lane) * -std::min(most_m, length(lane) / 3)};
}

/// A cheap path between two ports that do not see each other. On a ragged or curved wall it begins
/// and ends a little back from them, where it needs fewer corners. It gives up past `most_corners`.
template <FlightCost Costs>
std::optional<Path> link_round(const Airspace& airspace, const Costs& cost, const Port& from,
                               const Port& to, std::size_t most_corners) {
  for (const double share : {0.25, 1.0}) {
    const Path direct{from.at + from.setback * share, to.at + to.setback * share};
    if (airspace.is_clear(direct[0], direct[1])) return direct;
  }
  std::optional<Path> path = find_good_detour(airspace, cost, from.at, to.at, most_corners);
  if (!path || path->size() < 4) return path;
  merge_corners(airspace, cost, *path);
  if (path->size() < 4) return path;
  std::optional<Path> other =
      find_tidy_path(airspace, cost, from.at + from.setback, to.at + to.setback, most_corners);
  return other && other->size() < path->size() ? other : path;
}

/// The same for any two ports.
template <FlightCost Costs>
std::optional<Path> link_between(const Airspace& airspace, const Costs& cost, const Port& from,
                                 const Port& to, std::size_t most_corners = kAllCorners) {
  if (airspace.is_clear(from.at, to.at)) return Path{from.at, to.at};
  return link_round(airspace, cost, from, to, most_corners);
}

/// What a way round obstacles may cost that has not been searched for: one with so many corners,
/// and longer by this much for each.
template <FlightCost Costs>
double guessed_detour(const Costs& cost, double straight_m, double corners, double stretch) {
  return (corners + 1) * cost.leg_cost(stretch * straight_m / (corners + 1));
}

/// Never below the straight leg. Where the search gave up, a guess on the dear side: a way several
/// times as long, with a few turns of `turn_m`.
template <FlightCost Costs>
double price_of_link(const Costs& cost, const std::optional<Path>& link, const Port& from,
                     const Port& to, double turn_m) {
  constexpr double kGuessedDetour = 4;
  constexpr double kGuessedTurns = 8;
  const double straight = cost.leg_cost(distance(from.at, to.at));
  if (!link) return kGuessedDetour * straight + kGuessedTurns * cost.leg_cost(turn_m);
  return std::max(path_cost(cost, *link), straight);
}

}  // namespace boustro::detail
