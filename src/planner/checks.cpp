#include "boustro/planner/detail/checks.hpp"

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/site/detail/repair.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "boustro/support/limits.hpp"
#include "boustro/sweep/detail/steady_pass.hpp"

namespace boustro::detail {
namespace {

void require_within(double value, double least, double most, std::string_view what) {
  if (!(value >= least && value <= most)) {
    throw InputError(join(what, " is ", value, "; give a number from ", least, " to ", most));
  }
}

void check(const Altitude& altitude) {
  require_within(altitude.height_m, 0.1, 1e4, "the altitude (--altitude)");
  require_within(altitude.sample_step_m, 0.01, 1e3, "the terrain's sample step");
  require_not_negative(altitude.shortest_piece_m, "the shortest piece of a leg");
  require_not_negative(altitude.hold_s, "the hold at each stop");
  require_positive(altitude.tolerance_m, "the terrain tolerance (--terrain-tolerance)");
  if (altitude.climb_rate_m_s)
    require_within(*altitude.climb_rate_m_s, 0.01, 1e3, "the climb rate (--climb-rate)");
  for (const double rate_m_s : {altitude.own_rates.climb_m_s, altitude.own_rates.descent_m_s,
                                altitude.own_rates.touch_down_m_s})
    require_within(rate_m_s, 0.01, kInfinity, "a vertical rate of the autopilot");
  if (altitude.terrain && altitude.tolerance_m >= altitude.height_m) {
    throw InputError(join("a terrain tolerance of ", altitude.tolerance_m,
                          " m could touch the ground from ", altitude.height_m,
                          " m; lower --terrain-tolerance or raise --altitude"));
  }
}

void check_sensor(const PlannerOptions& options) {
  if (options.crosshatch_m) {
    require_within(*options.crosshatch_m,
                   std::max(limits::kLeastSweepDistanceM, 4 * options.rounding_m), limits::kExtentM,
                   "the spacing of the second pass (--crosshatch)");
  }
  const std::optional<double> heading_deg = options.heading.value_or(Heading{}).fixed_deg;
  require_within(heading_deg.value_or(0), -360, 360, "the heading (--heading)");
  if (!options.footprint) return;
  require_within(options.footprint->run_in_m(), 0, limits::kExtentM, "the run-in (--run-in)");
  for (const Point nose : {Point{0, 1}, Point{1, 0}, Point{0, -1}, Point{-1, 0}}) {
    const Strip strip = options.footprint->strip(nose).value_or(Strip{0, 1});
    require_within(strip.low_m, -limits::kExtentM, limits::kExtentM,
                   "an edge of the swath (--swath)");
    require_within(strip.high_m - strip.low_m, limits::kLeastSweepDistanceM, limits::kExtentM,
                   "the width of the swath (--swath)");
  }
  constexpr double kSameDeg = 0.01;
  if (heading_deg && options.angle_deg &&
      !is_along(at_bearing(*heading_deg), at_bearing(*options.angle_deg), kSameDeg)) {
    throw InputError(join("steady lanes lie along the heading of ", *heading_deg,
                          " degrees, and --angle asks for ", *options.angle_deg,
                          "; leave out --angle, or give --heading course"));
  }
  if (options.perimeter) {
    throw InputError(
        "a lap of the perimeter is no steady lane; leave out --perimeter, and give --overshoot M "
        "to see the edges");
  }
}

}  // namespace

void check(const PlannerOptions& options) {
  require_within(options.sweep_distance, limits::kLeastSweepDistanceM, limits::kExtentM,
                 "the sweep distance (--sweep-distance)");
  require_within(options.wall_distance, 0, limits::kExtentM, "the wall distance (--wall-distance)");
  require_within(options.speed, 0.01, 1e3, "the speed (--speed)");
  require_within(options.acceleration, 0.01, 1e6, "the acceleration (--acceleration)");
  require_within(options.angle_deg.value_or(0), -360, 360, "the angle (--angle)");
  require_within(options.threads, 0, 1024, "the number of threads (--threads)");
  require_within(options.rounding_m, 0, options.sweep_distance / 4, "the allowance for rounding");
  require_not_negative(options.shortest_leg_m, "the shortest leg");
  require_within(options.allowance_m, 0, limits::kExtentM,
                 "the allowance for straying (--tracking-error)");
  require_within(options.priced_hold_s, 0, 1e6, "the hold that the search prices");
  check_sensor(options);
  if (!options.motion) return;
  const double time_s = options.motion->leg_time_s(options.sweep_distance, options.speed, 0);
  if (!(time_s > 0 && time_s < kInfinity))
    throw InputError(
        join("the motion model takes ", time_s, " s for a leg; check that its limits are above 0"));
  if (options.turns == Turns::smooth && options.motion->passing() == Passing::never) {
    throw InputError(
        "--turns smooth cannot be certified for PX4, as nothing bounds how far it strays from a "
        "waypoint that has no hold; give --turns stop, or --autopilot ardupilot");
  }
}

void check(const PlanRequest& request) {
  if (request.start) check_position(*request.start, "the start (--start)");
  if (request.home) check_position(*request.home, "the file's home");
  if (request.goal) check_position(*request.goal, "the goal (--goal)");
  if (request.goal && request.goal_anywhere) {
    throw InputError("the goal is given both as a point and as anywhere; give one of the two");
  }
  for (const Path& track : request.flown) {
    for (const Point point : track) check_position(point, "a point of a flown track (--flown)");
  }
  require_within(request.flown_swath_m, 0, kInfinity, "the swath of the flown tracks");
  require_not_negative(request.min_gap_m2, "the least gap (--min-gap)");
  const SortieLimits& limits = request.limits;
  if (limits.max_flight_time_s)
    require_positive(*limits.max_flight_time_s, "the flight time (--max-flight-time)");
  if (limits.max_waypoints)
    require_positive(static_cast<double>(*limits.max_waypoints),
                     "the waypoint limit (--max-waypoints)");
  require_positive(limits.waypoint_step_m.value_or(1), "the step between waypoints");
  require_within(limits.reserve, 0, 0.99, "the reserve (--reserve), a share of the battery,");
  if (request.altitude) check(*request.altitude);
}

void check_lane_count(const FreeSpace& free_space, double sweep_distance_m) {
  // Averaged over directions, each lane has its two ends on pi sweep distances of wall.
  double walls_m = 0;
  for (const Segment& edge : edges_of(free_space.target())) walls_m += length(edge);
  const double lanes =
      std::max(walls_m / std::numbers::pi, norm(box_of(free_space.target()).size())) /
      sweep_distance_m;
  if (lanes > limits::kLanes) {
    throw InputError(join("the site needs about ", std::round(lanes), " lanes and the limit is ",
                          limits::kLanes, "; raise --sweep-distance or plan it in parts"));
  }
}

}  // namespace boustro::detail
