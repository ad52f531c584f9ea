#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "boustro/geometry/polygon.hpp"
#include "boustro/motion/motion.hpp"
#include "boustro/route/returns.hpp"

namespace boustro {

/// Which aircraft of a fleet flies a sortie, and when, on a clock that all share.
struct Slot {
  /// From 1.
  std::size_t aircraft = 1;
  double lift_off_s = 0;
  /// When it leaves its first waypoint, and is on the ground again. review() fills in these two.
  double depart_s = 0;
  double touch_down_s = 0;
};

/// How an aircraft flies waypoints.
struct Handling {
  Motion motion;
  double speed_m_s;
};

/// One flight. Take-off and landing are not waypoints.
struct Sortie {
  std::vector<Waypoint> waypoints{};
  /// The route alone.
  double path_time_s = 0;
  /// With take-off, landing and holds, where an altitude is given. Batteries are judged by this.
  double flight_time_s = 0;
  double length_m = 0;
  /// Over all of `flight_time_s`, where the power is known.
  std::optional<double> energy_wh{};
  /// With a sprayer.
  std::optional<double> litres{};
  /// From a job with a camera.
  std::optional<std::size_t> photos{};
  /// Set if it begins in the air, after a take-off from there.
  std::optional<Point> took_off_at{};
  /// For a flight that has an altitude, or a site that has heights.
  std::optional<Returns> returns{};
  /// These two are set in a fleet, whose aircraft may each fly in their own way.
  std::optional<Slot> slot{};
  std::optional<Handling> handling{};

  [[nodiscard]] Handling handling_or(const Motion& motion, double speed_m_s) const {
    return handling.value_or(Handling{motion, speed_m_s});
  }
  /// Where a failsafe returns to. Precondition: it has a waypoint.
  [[nodiscard]] Point home() const { return took_off_at.value_or(waypoints.front().position()); }
  [[nodiscard]] Path path() const {
    Path points;
    for (const Waypoint& waypoint : waypoints) points.push_back(waypoint.position());
    return points;
  }
};

/// Computed from the waypoints of the plan.
struct Summary {
  double path_time_s = 0;
  double flight_time_s = 0;
  /// Shares of `path_time_s`, by the kind of leg.
  double sweep_time_s = 0;
  double turn_time_s = 0;
  double transit_time_s = 0;
  double length_m = 0;
  std::size_t waypoints = 0;
  double target_m2 = 0;
  double uncovered_m2 = 0;
  /// Ground of the areas that the sensor cannot see from anywhere in the free space that is flown.
  double out_of_reach_m2 = 0;
  /// The target in pieces of free space that are too small to fly, and what the site leaves out.
  double skipped_m2 = 0;
  double least_clearance_m = 0;
  /// `path_time_s` over target / (sweep distance x speed).
  double cruise_floor_ratio = 0;
  /// The cells and lanes that the solver ordered.
  std::size_t cells = 0;
  double planning_time_s = 0;
  /// What was added to the wall distance for the aircraft's straying.
  double allowance_m = 0;
  /// The areas less the no-fly zones. The target is what the wall distance leaves of it.
  double drawn_m2 = 0;
  /// The sums of the sorties' own.
  std::optional<double> energy_wh{};
  std::optional<double> litres{};
  std::optional<std::size_t> photos{};
  /// For a fleet: the last touch-down, and how near two aircraft come if either runs late. That is
  /// not set if no two are ever in the air together.
  std::optional<double> finish_s{};
  std::optional<double> least_separation_m{};
};

/// The size of the E-GTSP, and the seconds that each stage took, for the route that won.
struct Statistics {
  std::size_t nodes = 0;
  std::size_t edges = 0;
  double free_space_s = 0;
  double decomposition_s = 0;
  double sweeps_s = 0;
  double matrix_s = 0;
  double pruning_s = 0;
  double solve_s = 0;
  double refinement_s = 0;
  double verification_s = 0;
};

struct Plan {
  /// Empty only if earlier flights have covered everything.
  std::vector<Sortie> sorties{};
  Summary summary{};
  Statistics statistics{};
  std::vector<std::string> warnings{};
  /// The outlines of the cells, where the decomposer makes any.
  std::vector<Ring> cells{};
  /// The ground left uncovered: none, unless refinement is off, small gaps are waived, or no safe
  /// steady lane can see it. In a crosshatch those of the two passes may overlap.
  std::vector<Polygon> gaps{};
  /// From a job: what was assumed or left unchecked, and what must be set on the aircraft.
  std::vector<std::string> assumptions{};
  std::vector<std::string> checklist{};
  /// With a footprint: what each lane sees, and what those of earlier flights saw.
  std::vector<Polygon> bands{};
  std::vector<Polygon> flown_bands{};
  /// From a job: why the certificate says nothing of the real flight, if it does not.
  std::string uncertified{};

  [[nodiscard]] std::vector<Path> paths() const {
    std::vector<Path> all;
    for (const Sortie& sortie : sorties) all.push_back(sortie.path());
    return all;
  }
};

}  // namespace boustro
