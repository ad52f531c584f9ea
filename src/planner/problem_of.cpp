#include "boustro/cover/detail/grid/direction.hpp"
#include "boustro/cover/detail/steady/steady_lane.hpp"
#include "boustro/decompose/detail/winding_strip.hpp"
#include "boustro/geometry/detail/rings.hpp"
#include "boustro/height/detail/skyline.hpp"
#include "boustro/planner/detail/efforts.hpp"
#include "boustro/planner/detail/released_options.hpp"
#include "boustro/vehicle/detail/motion_cost.hpp"
#include "boustro/vehicle/dubins.hpp"
#include "boustro/wing/detail/swathes.hpp"

namespace boustro {
namespace {

using namespace detail;

/// Along the longer side of the smallest rectangle round the areas.
double lengthwise_deg(const Region& areas) {
  Path vertices;
  for (const Polygon& area : areas) std::ranges::copy(area.outline, std::back_inserter(vertices));
  const Ring hull = convex_hull(std::move(vertices));
  constexpr std::size_t kMostTried = 64;
  double least_m2 = kInfinity;
  Point best{1, 0};
  for (const Point direction : edge_directions(edges_of(hull), kMostTried, 0)) {
    const Box box = extent_in({hull[0], direction}, hull);
    if (box.size().x * box.size().y >= least_m2 * (1 - kNoiseM)) continue;
    least_m2 = box.size().x * box.size().y;
    best = box.size().x >= box.size().y ? direction : left_of(direction);
  }
  return std::fmod(bearing_deg(best), 180);
}

/// A crosshatch always fixes it, by the site alone, so that a later replan or check takes the same.
std::optional<double> first_pass_deg(const FreeSpace& free_space, const PlannerOptions& options) {
  if (options.footprint && options.heading && options.heading->fixed_deg)
    return options.heading->fixed_deg;
  if (options.angle_deg || !options.crosshatch_m) return options.angle_deg;
  return lengthwise_deg(free_space.areas);
}

bool follows_bends(const PlannerOptions& options) {
  return options.pattern == Pattern::corridor && !options.angle_deg && !options.anchor &&
         !options.crosshatch_m && !(options.heading && options.heading->fixed_deg);
}

/// Steady lanes round bends lie in a direction for each stretch, as they do without a grid.
bool has_grid(const FreeSpace& free_space, const PlannerOptions& options) {
  if (options.pattern == Pattern::automatic) return false;
  return !options.footprint || !follows_bends(options) ||
         winding_rungs(free_space.target()[0], options.sweep_distance / 50).empty();
}

/// In any direction, and on no grid.
SteadyPass free_pass(const PlannerOptions& options, const Vehicle& vehicle) {
  SteadyPass pass{options.footprint.value(), vehicle.motion, vehicle.speed_m_s,
                  options.sweep_distance, options.rounding_m};
  pass.sprays = options.sprayer.has_value();
  if (vehicle.wing) pass.turning = vehicle.wing->turning(vehicle.speed_m_s, vehicle.wind);
  return pass;
}

Point grid_direction(const FreeSpace& free_space, const PlannerOptions& options,
                     const Vehicle& vehicle) {
  if (vehicle.wing)
    return quickest_axis(free_space.target(), free_pass(options, vehicle),
                         {vehicle.speed_m_s, vehicle.wind});
  const std::optional<SteadyFootprint>& footprint = options.footprint;
  return cheapest_direction(
      free_space.target(),
      {options.sweep_distance - 2 * options.rounding_m,
       footprint ? vehicle.motion.ramp_m(vehicle.speed_m_s) + footprint->run_in_m() : 0,
       cost_of(vehicle, options.sweep_distance), [&](Point course) {
         return !footprint || footprint->strip(course) || footprint->strip(-course);
       }});
}

/// `swath_m` is what is left of a lane's after the files' precision.
Grid grid_of(const FreeSpace& free_space, const PlannerOptions& options, Point direction,
             double swath_m, bool is_second) {
  if (is_second && options.tie_lines)
    return tie_lines_over(free_space.areas, direction, *options.crosshatch_m, swath_m,
                          options.anchor);
  Grid grid = grid_over(free_space.target(), direction, swath_m, options.anchor);
  grid.may_wind = follows_bends(options);
  return grid;
}

/// The swath of a second pass.
double second_width_m(const PlannerOptions& options) {
  return options.tie_lines ? options.sweep_distance : *options.crosshatch_m;
}

std::vector<Pass> passes_of(const FreeSpace& free_space, const PlannerOptions& options,
                            const Vehicle& vehicle) {
  const std::optional<double> degrees = first_pass_deg(free_space, options);
  std::vector<Pass> passes{{options.sweep_distance,
                            degrees ? std::optional{at_bearing(*degrees)} : std::nullopt,
                            options.perimeter}};
  if (options.crosshatch_m && !options.footprint)
    passes.push_back({second_width_m(options), at_bearing(std::fmod(*degrees + 90, 180))});
  if (!has_grid(free_space, options)) return passes;
  if (!degrees) passes[0].direction = grid_direction(free_space, options, vehicle);
  for (Pass& pass : passes) {
    pass.grid = grid_of(free_space, options, *pass.direction,
                        pass.spacing_m - 2 * options.rounding_m, &pass != passes.data());
  }
  return passes;
}

std::vector<SteadyPass> steady_passes_of(const FreeSpace& free_space, const PlannerOptions& options,
                                         const Vehicle& vehicle, const Pass& pass) {
  if (!options.footprint) return {};
  SteadyPass first = free_pass(options, vehicle);
  first.axis = pass.direction;
  if (options.heading && options.heading->fixed_deg) first.nose = first.axis;
  first.keeps_axis = first.nose || options.angle_deg;
  std::vector<SteadyPass> passes{first};
  if (options.crosshatch_m) {
    SteadyPass& second = passes.emplace_back(first);
    second.width_m = second_width_m(options);
    second.may_exceed_strip = second.keeps_axis = true;
    second.axis = -left_of(*first.axis);
    // Beside tie lines, the first pass may see behind an obstacle from across.
    if (!options.tie_lines) passes[0].other_axis = second.axis;
    if (first.nose) second.nose = second.axis;
  }
  for (std::size_t i = 0; pass.grid && i < passes.size(); ++i) {
    const Point axis = *passes[i].axis;
    passes[i].grid =
        grid_of(free_space, options, axis, Sighting{passes[i], {{}, axis}}.width_m, i > 0);
  }
  return passes;
}

/// With as much as is known of them.
std::vector<Sortie> earlier_flights(const PlanRequest& request) {
  if (!request.flown_sorties.empty()) return request.flown_sorties;
  std::vector<Sortie> flights;
  for (const Path& path : request.flown) {
    Sortie& flight = flights.emplace_back();
    for (const Point point : path)
      flight.waypoints.push_back({.x = point.x, .y = point.y, .leg = LegKind::sweep});
  }
  return flights;
}

Flown flown_of(const PlanRequest& request, const Sensing& sensing, const Vehicle& vehicle) {
  Flown flown{.is_any = !request.flown.empty(), .swath_m = request.flown_swath_m};
  if (sensing.is_steady()) {
    flown.flights = earlier_flights(request);
  } else if (sensing.passes.size() > 1) {
    flown.tracks =
        tracks_by_pass(earlier_flights(request), vehicle.motion, vehicle.speed_m_s, sensing.passes);
  } else {
    flown.tracks[0] = request.flown;
  }
  return flown;
}

std::vector<Point> given_pads(const PlanRequest& request) {
  std::vector<Point> pads = request.pads;
  if (request.fleet) pads.resize(std::min(pads.size(), request.fleet->size()));
  return pads;
}

/// Missions are the files that move waypoints. They hold no small turn, and want a leg longer than
/// its two turns together, where a waypoint on a straight line counts as a turn of 0.2 m.
FileLimits file_limits_of(const PlannerOptions& options, const Vehicle& vehicle) {
  const bool is_mission = options.rounding_m > 0;
  return {.precision_m = options.rounding_m,
          .least_turn_m = vehicle.shortest_leg_m > 0 ? 0.25 : 0.01,
          .turn_gap_m = is_mission ? 0.25 : 0,
          .alter_turns = is_mission};
}

Vehicle overruled(Vehicle vehicle, const PlanRequest& request) {
  const auto take = [](auto& own, const auto& asked) {
    if (asked) own = asked;
  };
  take(vehicle.start, request.start);
  take(vehicle.goal, request.goal);
  if (request.goal_anywhere) vehicle.goal.reset();
  take(vehicle.limits.max_flight_time_s, request.limits.max_flight_time_s);
  take(vehicle.limits.max_waypoints, request.limits.max_waypoints);
  take(vehicle.limits.waypoint_step_m, request.limits.waypoint_step_m);
  take(vehicle.limits.battery_wh, request.limits.battery_wh);
  take(vehicle.limits.tank_l, request.limits.tank_l);
  take(vehicle.limits.max_range_m, request.limits.max_range_m);
  if (request.limits.reserve > 0) vehicle.limits.reserve = request.limits.reserve;
  return vehicle;
}

}  // namespace

Vehicle vehicle_of(const PlannerOptions& options) {
  Vehicle vehicle{.speed_m_s = options.speed,
                  .motion = options.aircraft(),
                  .turns = options.turns,
                  .allowance_m = options.allowance_m,
                  .shortest_leg_m = options.shortest_leg_m,
                  .hold_s = options.priced_hold_s,
                  .power = options.power,
                  .max_airspeed_m_s = options.max_airspeed_m_s,
                  .wind = options.wind,
                  .saves_energy = options.cost == Cost::energy,
                  .wing = options.wing};
  if (options.wing)
    vehicle.steering = DubinsSteering{options.wing->turning(options.speed, options.wind).radius_m};
  if (options.cost == Cost::distance) vehicle.cost = DistanceCostModel{};
  if (options.cost == Cost::waypoints) vehicle.cost = WaypointCostModel{};
  return vehicle;
}

Problem detail::problem_of(const PlannerOptions& options, const Vehicle& vehicle,
                           const PlanRequest& request, const FreeSpace& free_space) {
  const std::vector<Pass> passes = passes_of(free_space, options, vehicle);
  const Sensing sensing{passes,
                        steady_passes_of(free_space, options, vehicle, passes[0]),
                        options.heading,
                        options.switches_payload,
                        request.min_gap_m2,
                        options.sprayer};
  Vehicle flying = overruled(vehicle, request);
  if (vehicle.wing) check_wing_request(*vehicle.wing, flying, request);
  if (request.fleet) {
    check(*request.fleet, options, flying);
    // The route is laid whole, and cut for the batteries as it is shared out.
    flying.limits = {.max_range_m = flying.limits.max_range_m};
  }
  if (flying.limits.battery_wh && !flying.power) {
    throw InputError(say("the battery (", Setting::battery,
                         ") needs the power that is drawn from it; give ", Setting::power,
                         " with that, or ", Setting::max_flight_time, " instead"));
  }
  if (flying.limits.tank_l && !options.sprayer)
    throw InputError(say("the tank (", Setting::tank, ") is a sprayer's; give ", Setting::dose));
  return {.vehicle = flying,
          .sensing = sensing,
          .files = file_limits_of(options, vehicle),
          .search = {budget_for(options.effort, vehicle.turns), options.refine,
                     options.one_direction, options.seed, options.threads},
          .clearance_m = options.wall_distance + vehicle.allowance_m,
          .flown = flown_of(request, sensing, vehicle),
          .altitude = request.altitude,
          .home = request.home || !free_space.skyline ? request.home : free_space.skyline->own_pad,
          .goal_anywhere = request.goal_anywhere,
          .other_pads = request.other_pads,
          .checks = request.checks,
          .naming = request.naming ? request.naming : field_of,
          .pads = given_pads(request),
          .most_return_entries = request.most_return_entries,
          .fleet = request.fleet};
}

}  // namespace boustro
