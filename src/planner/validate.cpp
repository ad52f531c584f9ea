#include "boustro/geometry/detail/rings.hpp"
#include "boustro/planner/detail/released_options.hpp"
#include "boustro/site/detail/repair.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "boustro/support/limits.hpp"
#include "boustro/sweep/detail/steady_pass.hpp"

namespace boustro::detail {
namespace {

void require_within(double value, double least, double most, Subject what) {
  if (!(value >= least && value <= most)) {
    throw InputError(
        say(what.message(), " is ", value, "; give a number from ", least, " to ", most));
  }
}

void check(const Altitude& altitude) {
  require_within(altitude.height_m, 0.1, 1e4, {"the altitude", Setting::altitude});
  require_within(altitude.sample_step_m, 0.01, 1e3, "the terrain's sample step");
  require_not_negative(altitude.shortest_piece_m, "the shortest piece of a leg");
  require_not_negative(altitude.hold_s, "the hold at each stop");
  require_positive(altitude.tolerance_m, {"the terrain tolerance", Setting::terrain_tolerance});
  if (altitude.climb_rate_m_s)
    require_within(*altitude.climb_rate_m_s, 0.01, 1e3, {"the climb rate", Setting::climb_rate});
  for (const double rate_m_s : {altitude.own_rates.climb_m_s, altitude.own_rates.descent_m_s,
                                altitude.own_rates.touch_down_m_s})
    require_within(rate_m_s, 0.01, kInfinity, "a vertical rate of the autopilot");
  if (altitude.terrain && altitude.tolerance_m >= altitude.height_m) {
    throw InputError(say("a terrain tolerance of ", altitude.tolerance_m,
                         " m could touch the ground from ", altitude.height_m, " m; lower ",
                         Setting::terrain_tolerance, " or raise ", Setting::altitude));
  }
}

void check_sensor(const PlannerOptions& options) {
  if (options.crosshatch_m) {
    require_within(*options.crosshatch_m,
                   std::max(limits::kLeastSweepDistanceM, 4 * options.rounding_m), limits::kExtentM,
                   {"the spacing of the second pass", Setting::crosshatch});
  }
  const std::optional<double> heading_deg = options.heading.value_or(Heading{}).fixed_deg;
  require_within(heading_deg.value_or(0), -360, 360, {"the heading", Setting::heading});
  if (!options.footprint) return;
  require_within(options.footprint->run_in_m(), 0, limits::kExtentM,
                 {"the run-in", Setting::run_in});
  for (const Point nose : {Point{0, 1}, Point{1, 0}, Point{0, -1}, Point{-1, 0}}) {
    const Strip strip = options.footprint->strip(nose).value_or(Strip{0, 1});
    require_within(strip.low_m, -limits::kExtentM, limits::kExtentM,
                   {"an edge of the swath", Setting::swath});
    require_within(strip.high_m - strip.low_m, limits::kLeastSweepDistanceM, limits::kExtentM,
                   {"the width of the swath", Setting::swath});
  }
  constexpr double kSameDeg = 0.01;
  if (heading_deg && options.angle_deg &&
      !is_along(at_bearing(*heading_deg), at_bearing(*options.angle_deg), kSameDeg)) {
    throw InputError(say("steady lanes lie along the heading of ", *heading_deg, " degrees, and ",
                         Setting::angle, " asks for ", *options.angle_deg, "; leave out ",
                         Setting::angle, ", or give ", Setting::heading_of_course));
  }
  if (options.perimeter) {
    throw InputError(say("a lap of the perimeter is no steady lane; leave out ", Setting::perimeter,
                         ", and give ", Setting::overshoot, " to see the edges"));
  }
}

void check(const Power& power) {
  const auto does_not_rise = [](const Power::Level& one, const Power::Level& next) {
    return !(one.airspeed_m_s < next.airspeed_m_s);
  };
  if (power.level.empty() ||
      std::ranges::adjacent_find(power.level, does_not_rise) != power.level.end())
    throw InputError(say("the power (", Setting::power, ") needs points by rising airspeed"));
  for (const auto& [airspeed_m_s, watts] : power.level) {
    require_within(airspeed_m_s, 0, 1e3, {"an airspeed of the power", Setting::power});
    require_within(watts, 0.1, 1e7, {"the power", Setting::power});
  }
  require_within(power.climb_w_per_m_s, 0, 1e7, {"the power for climbing", Setting::power});
  require_within(power.acceleration_w_per_m_s2, 0, 1e7,
                 {"the power for accelerating", Setting::power});
}

void check_air(const PlannerOptions& options, const Vehicle& vehicle) {
  constexpr double kLeastHeadwayMS = 1;
  if (vehicle.power) check(*vehicle.power);
  if (vehicle.saves_energy && !vehicle.power)
    throw InputError(
        say("to save energy the search must know the power; give ", Setting::power, " with that"));
  const double wind_m_s = vehicle.wind.speed_m_s;
  require_within(wind_m_s, 0, 100, {"the wind", Setting::wind});
  require_within(vehicle.wind.from_deg, 0, 360, {"the direction of the wind", Setting::wind});
  if (!vehicle.max_airspeed_m_s) return;
  const double most_m_s = *vehicle.max_airspeed_m_s;
  require_within(most_m_s, 0.01, 1e3, "the greatest airspeed");
  if (wind_m_s > 0 && wind_m_s > most_m_s - kLeastHeadwayMS) {
    throw InputError(say("at its greatest airspeed of ", most_m_s,
                         " m/s the aircraft makes no way against a wind of ", wind_m_s,
                         " m/s; check ", Setting::wind, ", or wait for less"));
  }
  if (vehicle.speed_m_s > most_m_s) {
    throw InputError(say("the speed is ", vehicle.speed_m_s, " m/s and the aircraft's greatest is ",
                         most_m_s, "; lower ", Setting::speed));
  }
  if (options.footprint && vehicle.is_held_back()) {
    throw InputError(say("steady lanes need one speed, and the aircraft cannot hold ",
                         vehicle.speed_m_s, " m/s against this wind; lower ", Setting::speed,
                         " to ", std::floor(10 * (most_m_s - wind_m_s)) / 10));
  }
}

void check_sprayer(const PlannerOptions& options) {
  if (!options.sprayer) return;
  require_within(options.sprayer->dose_l_per_ha, 1e-3, 1e5, {"the dose", Setting::dose});
  require_within(options.sprayer->lag_m, 0, 100, "the lag of the sprayer's switch");
  require_within(options.sprayer->lead_m, 0, 100, "the lead of the sprayer's switch");
  if (!options.footprint)
    throw InputError(
        say("a sprayer (", Setting::dose, ") needs steady lanes; give ", Setting::swath));
}

void check_pattern(const PlannerOptions& options) {
  if (options.anchor) check_position(*options.anchor, {"the anchor", Setting::anchor});
  if (options.pattern == Pattern::automatic && (options.anchor || options.tie_lines)) {
    throw InputError(say("only a grid has ",
                         options.anchor ? say("an anchor (", Setting::anchor, ")") : "tie lines",
                         "; give ", Setting::grid_pattern));
  }
  if (options.tie_lines && !(options.crosshatch_m > options.sweep_distance))
    throw InputError(
        say("tie lines lie farther apart than the lanes; raise ", Setting::crosshatch));
}

void check(std::optional<Point> start, std::optional<Point> goal, const SortieLimits& limits) {
  if (start) check_position(*start, {"the start", Setting::start});
  if (goal) check_position(*goal, {"the goal", Setting::goal});
  require_positive(limits.max_flight_time_s.value_or(1),
                   {"the flight time", Setting::max_flight_time});
  require_positive(static_cast<double>(limits.max_waypoints.value_or(1)),
                   {"the waypoint limit", Setting::max_waypoints});
  require_positive(limits.waypoint_step_m.value_or(1), "the step between waypoints");
  require_positive(limits.battery_wh.value_or(1), {"the battery", Setting::battery});
  require_positive(limits.tank_l.value_or(1), {"the tank", Setting::tank});
  require_within(limits.max_range_m.value_or(1), 1, limits::kCoordinateM,
                 {"the range", Setting::max_range});
  require_within(limits.reserve, 0, 0.99,
                 {"the share of the battery that is held back", Setting::reserve});
}

}  // namespace

void check(const PlannerOptions& options) { check(options, vehicle_of(options)); }

void check(const PlannerOptions& options, const Vehicle& vehicle) {
  require_within(options.sweep_distance, limits::kLeastSweepDistanceM, limits::kExtentM,
                 {"the sweep distance", Setting::sweep_distance});
  require_within(options.wall_distance, 0, limits::kExtentM,
                 {"the wall distance", Setting::wall_distance});
  require_within(vehicle.speed_m_s, 0.01, 1e3, {"the speed", Setting::speed});
  require_within(options.acceleration, 0.01, 1e6, {"the acceleration", Setting::acceleration});
  require_within(options.angle_deg.value_or(0), -360, 360, {"the angle", Setting::angle});
  require_within(options.threads, 0, 1024, {"the number of threads", Setting::threads});
  require_within(options.rounding_m, 0, options.sweep_distance / 4, "the allowance for rounding");
  require_not_negative(vehicle.shortest_leg_m, "the shortest leg");
  require_within(vehicle.allowance_m, 0, limits::kExtentM,
                 {"the allowance for straying", Setting::tracking_error});
  require_within(vehicle.hold_s, 0, 1e6, "the hold that the search prices");
  check(vehicle.start, vehicle.goal, vehicle.limits);
  check_sensor(options);
  check_pattern(options);
  check_air(options, vehicle);
  check_sprayer(options);
  if (vehicle.wing) {
    require_within(vehicle.wing->turn_radius_m, 1, 1e4, {"the turn radius", Setting::turn_radius});
    require_within(vehicle.wing->climb_deg, 0.1, 45, {"the climb angle", Setting::climb_angle});
    check_wing(options, vehicle);
  }
  const double time_s = vehicle.motion.leg_time_s(options.sweep_distance, vehicle.speed_m_s, 0);
  if (!(time_s > 0 && time_s < kInfinity))
    throw InputError(
        join("the motion model takes ", time_s, " s for a leg; check that its limits are above 0"));
  if (vehicle.turns == Turns::smooth && vehicle.motion.passing() == Passing::never) {
    throw InputError(say(Setting::smooth_turns,
                         " cannot be certified for PX4, as nothing bounds how far it strays from a "
                         "waypoint that has no hold; give ",
                         Setting::stop_turns, ", or ", Setting::arducopter));
  }
  if (!vehicle.steering.is_straight() && (!options.footprint || vehicle.turns != Turns::stop)) {
    throw InputError(
        say("refinement and rounding would reshape the paths of the vehicle's steering; give ",
            Setting::swath, " for steady lanes, and ", Setting::stop_turns));
  }
}

void check(const PlanRequest& request) {
  check(request.start, request.goal, request.limits);
  for (const Point pad : request.pads) check_position(pad, {"a pad", Setting::pad});
  if (request.home) check_position(*request.home, "the file's home");
  if (request.goal && request.goal_anywhere)
    throw InputError("the goal is given both as a point and as anywhere; give one of the two");
  for (const Path& track : request.flown) {
    for (const Point point : track)
      check_position(point, {"a point of a flown track", Setting::flown});
  }
  require_within(request.flown_swath_m, 0, kInfinity, "the swath of the flown tracks");
  require_not_negative(request.min_gap_m2, {"the least gap", Setting::min_gap});
  if (request.altitude) check(*request.altitude);
  if (request.fleet &&
      (request.goal || request.goal_anywhere || (request.start && !request.pads.empty()))) {
    throw InputError(say("each aircraft of a fleet takes off and lands at its own pad; leave out ",
                         request.goal || request.goal_anywhere ? Setting::goal : Setting::start,
                         ", and give a ", Setting::pad, " for each"));
  }
}

void check(const Fleet& fleet, const PlannerOptions& options, const Vehicle& lead) {
  require_within(static_cast<double>(fleet.size()), 1, limits::kAircraft,
                 {"the number of aircraft", Setting::fleet});
  require_within(fleet.separation.distance_m, 0.5, 1e4, {"the separation", Setting::separation});
  require_within(fleet.separation.late_s, 0, 1e6, "the time by which an aircraft may run late");
  require_within(fleet.separation.late_share, 0, 0.5, "the share by which it may run late");
  require_within(fleet.swap_time_s, 0, 1e6, {"the time between sorties", Setting::swap_time});
  for (const Fleet::Kind& kind : fleet.kinds) {
    const Vehicle& vehicle = kind.vehicle;
    check(options, vehicle);
    if (kind.altitude) check(*kind.altitude);
    require_within(static_cast<double>(kind.count), 1, kInfinity,
                   "the count of a kind of aircraft");
    require_within(vehicle.allowance_m, 0, lead.allowance_m, "the allowance of a fleet's aircraft");
    if (!vehicle.steering.is_straight())
      throw InputError("a fleet's transits are straight legs; leave out the vehicle's steering");
    if (vehicle.limits.battery_wh && !vehicle.power)
      throw InputError(say("each aircraft with a ", Setting::battery, " needs its power; give ",
                           Setting::power, " with that, or ", Setting::max_flight_time,
                           " instead"));
  }
}

void check_lane_count(const FreeSpace& free_space, const PlannerOptions& options) {
  const double sweep_distance_m =
      std::min(options.sweep_distance, options.crosshatch_m.value_or(kInfinity));
  // Averaged over directions, each lane has its two ends on pi sweep distances of wall.
  double walls_m = 0;
  for (const Segment& edge : edges_of(free_space.target())) walls_m += length(edge);
  const double lanes =
      std::max(walls_m / std::numbers::pi, norm(box_of(free_space.target()).size())) /
      sweep_distance_m;
  if (lanes > limits::kLanes) {
    throw InputError(say("the site needs about ", std::round(lanes), " lanes and the limit is ",
                         limits::kLanes, "; raise ", Setting::sweep_distance,
                         " or plan it in parts"));
  }
}

}  // namespace boustro::detail
