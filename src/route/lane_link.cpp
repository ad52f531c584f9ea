#include "route/lane_link.hpp"

namespace boustro::detail {

Port port_of(const Segment& lane, double most_m) {
  return {lane.to, direction_of(lane) * -std::min(most_m, length(lane) / 3)};
}

std::optional<Path> link_between(const Airspace& airspace, const CostModel& cost, const Port& from,
                                 const Port& to, std::size_t most_corners) {
  if (airspace.is_clear(from.at, to.at)) return Path{from.at, to.at};
  for (const double share : {0.25, 1.0}) {
    const Path direct{from.at + from.give * share, to.at + to.give * share};
    if (airspace.is_clear(direct[0], direct[1])) return direct;
  }
  std::optional<Path> path = find_good_path(airspace, cost, from.at, to.at, most_corners);
  if (!path || path->size() < 4) return path;
  merge_corners(airspace, cost, *path);
  if (path->size() < 4) return path;
  std::optional<Path> other =
      find_good_path(airspace, cost, from.at + from.give, to.at + to.give, most_corners);
  if (other) merge_corners(airspace, cost, *other);
  return other && other->size() < path->size() ? other : path;
}

}  // namespace boustro::detail
