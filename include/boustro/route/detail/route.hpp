#pragma once

#include <cstdint>
#include <vector>

#include "boustro/cost/cost_model.hpp"
#include "boustro/geometry/detail/vector.hpp"
#include "boustro/motion/motion.hpp"

namespace boustro::detail {

/// What refinement may do to a leg.
enum class Role : std::uint8_t {
  link,    ///< Anything.
  lane,    ///< Move its ends along its line, or lay it anew.
  pinned,  ///< Nothing.
};

struct Stop {
  Point at;
  /// Of the leg that ends here.
  Role role = Role::link;
  /// As Waypoint::pass.
  std::uint8_t pass = 0;
  /// Above 0 once the turn here is rounded. Its size counts only for a model that lets a plan
  /// choose.
  float turn_m = 0;

  [[nodiscard]] bool is_passed() const { return turn_m > 0; }
};

/// While it is being planned, a route begins and ends with a link, and has one next to each end of
/// a lane. Such a link may have no length.
using Route = std::vector<Stop>;

inline Path path_of(const Route& route) {
  Path path;
  for (const Stop& stop : route) path.push_back(stop.at);
  return path;
}

inline Waypoint waypoint_of(const Stop& stop, const Motion& motion) {
  return {.x = stop.at.x,
          .y = stop.at.y,
          .stop = !stop.is_passed(),
          .turn_m = motion.passing() == Passing::by_turn_m ? stop.turn_m : 0,
          .pass = stop.pass};
}

inline std::vector<Waypoint> waypoints_of(std::span<const Stop> stops, const Motion& motion) {
  std::vector<Waypoint> waypoints;
  waypoints.reserve(stops.size());
  for (const Stop& stop : stops) waypoints.push_back(waypoint_of(stop, motion));
  return waypoints;
}

inline std::size_t lane_count(const Route& route) {
  return static_cast<std::size_t>(std::ranges::count(route, Role::lane, &Stop::role));
}

/// Appends all but the first point of `path`, as legs of that role.
inline void extend(Route& route, const Path& path, Role role) {
  for (std::size_t i = 1; i < path.size(); ++i) route.push_back({path[i], role});
}

/// Whether a flight from `a` to `c` passes `b` on its way.
inline bool is_on_the_way(Point a, Point b, Point c) { return distance_to({a, c}, b) < kNoiseM; }

/// The same flight without legs of no length, and without stops on a straight line.
inline Route without_idle_stops(const Route& route) {
  Route kept;
  for (Stop stop : route) {
    if (!kept.empty() && distance(kept.back().at, stop.at) < 10 * kNoiseM) continue;
    if (kept.size() > 1 && is_on_the_way(kept[kept.size() - 2].at, kept.back().at, stop.at)) {
      stop.role = std::max(stop.role, kept.back().role);
      kept.pop_back();
    }
    kept.push_back(stop);
  }
  if (kept.size() > 1) kept.back().at = route.back().at;
  return kept;
}

}  // namespace boustro::detail
