#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <stop_token>
#include <vector>

#include "boustro/fleet/fleet.hpp"
#include "boustro/geometry/point.hpp"
#include "boustro/mission/flight.hpp"
#include "boustro/motion/motion.hpp"
#include "boustro/route/plan.hpp"
#include "boustro/sweep/footprint.hpp"
#include "boustro/vehicle/power.hpp"
#include "boustro/vehicle/sprayer.hpp"
#include "boustro/vehicle/wind.hpp"
#include "boustro/vehicle/wing.hpp"
#include "boustro/verify/check.hpp"

namespace boustro {

enum class Cost { time, distance, waypoints, energy };

/// How much work goes into the search. Every level is safe and complete.
enum class Effort { fast, normal, best };

enum class Pattern {
  /// The quickest flight that the search finds.
  automatic,
  /// Parallel, evenly spaced and numbered lines. It takes the place of the planner's Decomp.
  grid,
  /// The same, but along the bends of a site that is one winding strip.
  corridor,
};

/// What stays the same from one plan of a site to the next.
struct PlannerOptions {
  /// Metres between lanes. The sensor sees half of this to either side.
  double sweep_distance = 0;
  /// Metres to keep from every wall.
  double wall_distance = 0;
  /// Metres per second.
  double speed = 3.0;
  /// Metres per second squared.
  double acceleration = 1.0;
  Cost cost = Cost::time;
  /// Fixes the direction of the lanes: degrees clockwise from north, the plane's y axis.
  std::optional<double> angle_deg{};
  /// The paper's baseline: a single pattern for each cell.
  bool one_direction = false;
  /// Without it, gaps may remain. They are reported.
  bool refine = true;
  /// Adds a lap along every edge of free space.
  bool perimeter = false;
  Effort effort = Effort::normal;
  std::uint64_t seed = 1;
  /// 0 uses every core. The plan does not depend on it.
  unsigned threads = 0;
  /// The plan stays safe and complete if each waypoint is moved this far, as by a file format.
  double rounding_m = 0;
  /// For aircraft that refuse shorter legs. Where there is no room for longer ones, a warning says
  /// so.
  double shortest_leg_m = 0;
  Turns turns = Turns::stop;
  /// How the aircraft flies. By default an IdealAircraft with `acceleration`.
  std::optional<Motion> motion{};
  /// Added to the wall distance, for the aircraft's straying.
  double allowance_m = 0;
  /// What the search expects a mission to wait at each stop. The wait itself is Altitude::hold_s.
  double priced_hold_s = 0;
  /// For a sensor that needs steady lanes. `sweep_distance` is then how much of its strip counts.
  /// Without one, every leg sees half a sweep distance all round.
  std::optional<SteadyFootprint> footprint{};
  /// Has the plan state headings, as it always does with a footprint. Steady lanes lie along a
  /// fixed one.
  std::optional<Heading> heading{};
  /// Adds a second pass at right angles, with its lanes this far apart.
  std::optional<double> crosshatch_m{};
  /// Adds waypoints where the swath enters and leaves the target, for a payload that is to be off
  /// elsewhere. Steady lanes need none.
  bool switches_payload = false;
  Pattern pattern = Pattern::automatic;
  /// A line of the grid goes through it, and so does one of a second pass.
  std::optional<Point> anchor{};
  /// The second pass of a grid is only to cross the first, and not to cover the target again.
  bool tie_lines = false;
  /// These three are as in Vehicle. Cost::energy needs the power.
  std::optional<Power> power{};
  std::optional<double> max_airspeed_m_s{};
  Wind wind{};
  /// Makes a sprayer of the footprint: it is on only where a lane has the target in its strip.
  std::optional<Sprayer> sprayer{};
  /// Takes the place of `motion`, and makes `speed` an airspeed. It needs a footprint.
  std::optional<Wing> wing{};

  [[nodiscard]] Motion aircraft() const {
    return wing ? wing->motion(wind, speed) : motion.value_or(IdealAircraft{acceleration});
  }
  [[nodiscard]] double clearance_m() const { return wall_distance + allowance_m; }
};

/// What may change from one plan of a site to the next.
struct PlanRequest {
  /// By default the point of free space nearest to the first vertex of the first area.
  std::optional<Point> start{};
  /// By default the start. Further sorties take off from here.
  std::optional<Point> goal{};
  /// Lets the route end wherever that is cheapest.
  bool goal_anywhere = false;
  /// Tracks already flown. Only the ground that they missed is planned.
  std::vector<Path> flown{};
  /// Smaller gaps are left open, and reported.
  double min_gap_m2 = 0;
  SortieLimits limits{};
  /// Gives the waypoints heights, and makes take-off, landing and holds count against the battery.
  std::optional<Altitude> altitude{};
  /// Told the share of the search that is done, from any thread but by one at a time.
  std::function<void(double)> on_progress{};
  /// Ends the search early. The best plan so far is still certified and returned.
  std::stop_token stop{};
  /// A ground station's home. With no start it is the start, unless that is illegal.
  std::optional<Point> home{};
  /// The flights of `flown` with their kinds of legs or their clocks, which a footprint and a
  /// crosshatch go by. Without them each point is a stop, and each leg a lane.
  std::vector<Sortie> flown_sorties{};
  /// The width that `flown` has covered, where that is more than the sweep distance.
  double flown_swath_m = 0;
  /// For review(): where the sorties take off or land, besides the start and the goal.
  std::vector<Point> other_pads{};
  /// Rules of your own, which the sorties must keep too.
  std::vector<AnyCheck> checks{};
  /// What the warnings call the settings that they speak of.
  Naming naming = field_of;
  /// The only places to take off and land. Each sortie uses the best. The start and the goal are
  /// then only where the first sortie begins and the last one ends.
  std::vector<Point> pads{};
  /// Above 0, a sortie that cannot return straight gets Returns::sequences with at most so many
  /// entries, if those will do. It needs an altitude.
  std::size_t most_return_entries = 0;
  /// Shares the flight among several aircraft, with the limits of each in place of `limits`. Every
  /// sortie then has a slot, and lands where it took off.
  std::optional<Fleet> fleet{};
};

}  // namespace boustro
