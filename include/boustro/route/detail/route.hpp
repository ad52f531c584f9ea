#pragma once

#include <cstdint>
#include <vector>

#include "boustro/cost/cost_model.hpp"
#include "boustro/geometry/detail/vector.hpp"
#include "boustro/motion/motion.hpp"

namespace boustro::detail {

/// What refinement may do to a leg.
enum class Role : std::uint8_t {
  link,  ///< Anything.
  turn,  ///< These two are a grid's links that cover ground. It is never refined.
  edge,
  lane,    ///< Move its ends along its line, or lay it anew.
  pinned,  ///< Nothing.
};

/// A longer way from one lane to the next is a transit.
inline constexpr double kLongestTurnSweeps = 4;

struct RoutePoint {
  Point at;
  /// Of the leg that ends here.
  Role role = Role::link;
  /// As Waypoint::pass.
  std::uint8_t pass = 0;
  /// As Waypoint::line.
  std::uint16_t line = 0;
  /// Above 0 once the turn here is rounded. Its size counts only for a model that lets a plan
  /// choose.
  float turn_m = 0;

  [[nodiscard]] bool is_passed() const { return turn_m > 0; }
};

/// While it is being planned, a route begins and ends with a link, and has one next to each end of
/// a lane. Such a link may have no length.
using Route = std::vector<RoutePoint>;

inline Path path_of(const Route& route) {
  Path path;
  for (const RoutePoint& point : route) path.push_back(point.at);
  return path;
}

inline Route reversed(std::span<const RoutePoint> route) {
  Route back{{route.back().at}};
  for (std::size_t i = route.size() - 1; i > 0; --i)
    back.push_back({route[i - 1].at, route[i].role});
  return back;
}

inline Waypoint waypoint_of(const RoutePoint& point, const Motion& motion) {
  return {.x = point.at.x,
          .y = point.at.y,
          .stop = !point.is_passed(),
          .turn_m = motion.passing() == Passing::by_turn_m ? point.turn_m : 0,
          .pass = point.pass,
          .line = point.line};
}

inline std::vector<Waypoint> waypoints_of(std::span<const RoutePoint> points,
                                          const Motion& motion) {
  std::vector<Waypoint> waypoints;
  waypoints.reserve(points.size());
  for (const RoutePoint& point : points) waypoints.push_back(waypoint_of(point, motion));
  return waypoints;
}

inline std::size_t points_in(std::span<const Route> sorties) {
  std::size_t count = 0;
  for (const Route& sortie : sorties) count += sortie.size();
  return count;
}

inline std::size_t lane_count(const Route& route) {
  return static_cast<std::size_t>(std::ranges::count(route, Role::lane, &RoutePoint::role));
}

inline std::vector<Segment> lanes_of(const Route& route) {
  std::vector<Segment> lanes;
  for (std::size_t i = 1; i < route.size(); ++i) {
    if (route[i].role == Role::lane) lanes.push_back({route[i - 1].at, route[i].at});
  }
  return lanes;
}

inline void recast(std::span<Route> routes, Role from, Role to) {
  for (Route& route : routes) {
    for (RoutePoint& point : route) point.role = point.role == from ? to : point.role;
  }
}

/// Appends all but the first point of `path`, as legs of that role.
inline void extend(Route& route, const Path& path, Role role) {
  for (std::size_t i = 1; i < path.size(); ++i) route.push_back({path[i], role});
}

/// Whether a flight from `a` to `c` passes `b` on its way.
inline bool is_on_the_way(Point a, Point b, Point c) { return distance_to({a, c}, b) < kNoiseM; }

/// Whether the route has just these lanes, or longer ones on their lines.
inline bool keeps_lanes(const Route& route, std::span<const Segment> lanes) {
  return std::ranges::equal(lanes_of(route), lanes, [](const Segment& longer, const Segment& lane) {
    return is_on_the_way(longer.from, lane.from, longer.to) &&
           is_on_the_way(longer.from, lane.to, longer.to);
  });
}

/// The same flight without legs of no length, and without points on a straight line.
inline Route without_idle_points(const Route& route) {
  Route kept;
  for (RoutePoint point : route) {
    if (!kept.empty() && distance(kept.back().at, point.at) < 10 * kNoiseM) continue;
    if (kept.size() > 1 && is_on_the_way(kept[kept.size() - 2].at, kept.back().at, point.at)) {
      point.role = std::max(point.role, kept.back().role);
      kept.pop_back();
    }
    kept.push_back(point);
  }
  if (kept.size() > 1) kept.back().at = route.back().at;
  return kept;
}

}  // namespace boustro::detail
