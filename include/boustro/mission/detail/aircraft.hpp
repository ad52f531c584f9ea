#pragma once

#include <map>

#include "boustro/planner_options.hpp"
#include "boustro/route/detail/route.hpp"
#include "boustro/route/plan.hpp"
#include "boustro/site/plain_site.hpp"

namespace boustro::detail {

/// What a flight takes from a sortie's limits.
struct Load {
  double time_s = 0;
  double waypoints = 0;
  /// What the search minimises. The aircraft leaves it 0.
  double cost = 0;

  friend Load operator+(Load a, Load b) {
    return {a.time_s + b.time_s, a.waypoints + b.waypoints, a.cost + b.cost};
  }
  friend Load operator-(Load a, Load b) {
    return {a.time_s - b.time_s, a.waypoints - b.waypoints, a.cost - b.cost};
  }
};

/// Turns routes into waypoints with heights and speeds, and says how long they take.
/// Not for several threads at once.
class Aircraft {
 public:
  Aircraft(RampCostModel motion, const PlanRequest& request, const PlainSite& site)
      : motion_(motion),
        altitude_(request.altitude),
        waypoint_step_m_(request.limits.waypoint_step_m),
        site_(site) {}

  /// Heights are relative to the ground at `take_off`. The flight time is only that beyond the
  /// route, which review() measures and adds.
  [[nodiscard]] Sortie fly(const Route& route, Point take_off, double sweep_distance_m) const;

  /// One leg from rest to rest, with the hold at its end.
  [[nodiscard]] Load load(Point from, Point to) const;
  [[nodiscard]] Load load(const Path& path) const;
  /// A quick lower bound of load() for any path between the two points.
  [[nodiscard]] Load least_load(Point from, Point to) const;
  /// Take-off, the first waypoint and landing.
  [[nodiscard]] Load overhead() const;

 private:
  [[nodiscard]] bool follows_terrain() const { return altitude_ && altitude_->terrain; }
  [[nodiscard]] double ground_m(Point point) const;
  /// The waypoints that the file will hold for a straight piece of a leg, less its first.
  [[nodiscard]] double waypoints_for(Point from, Point to) const;
  /// Both ends and what the terrain asks for between them, with heights above its datum.
  [[nodiscard]] std::vector<Waypoint> waypoints_along(Point from, Point to) const;

  RampCostModel motion_;
  std::optional<Altitude> altitude_;
  std::optional<double> waypoint_step_m_;
  const PlainSite& site_;
  mutable std::map<std::pair<Point, Point>, Load> terrain_loads_;
};

/// Seconds for each leg: that which ends at waypoint i + 1 is at index i. The aircraft rests at
/// each stop, and passes other waypoints at the lower of the speeds on either side. A log has
/// its own times.
std::vector<double> leg_times_s(const std::vector<Waypoint>& waypoints,
                                const RampCostModel& motion);

}  // namespace boustro::detail
