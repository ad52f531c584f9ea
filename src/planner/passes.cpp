#include "boustro/planner/detail/passes.hpp"

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/motion/detail/flown_path.hpp"

namespace boustro::detail {
namespace {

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

struct FlownLeg {
  Segment leg;
  int pass;
};

/// Gives the legs that name no pass to the first as far as their lanes run along it. Those between
/// its last lane and the second's first stay unnamed, and count for both.
void part_by_direction(std::vector<FlownLeg>& legs, Point first_axis, double least_lane_m) {
  const auto lean_m = [&](const FlownLeg& one) {
    const Point step = one.leg.to - one.leg.from;
    return std::abs(dot(step, first_axis)) - std::abs(cross(step, first_axis));
  };
  std::vector<double> sums_m{0};
  for (const FlownLeg& one : legs) sums_m.push_back(sums_m.back() + lean_m(one));
  const double peak_m = std::ranges::max(sums_m);
  const auto is_near_peak = [&](double sum_m) { return sum_m >= peak_m - least_lane_m; };
  const auto first =
      static_cast<std::size_t>(std::ranges::find_if(sums_m, is_near_peak) - sums_m.begin());
  const auto end = static_cast<std::size_t>(
      sums_m.rend() - std::find_if(sums_m.rbegin(), sums_m.rend(), is_near_peak));
  // A flight that ends in the first pass has done nothing for the second.
  const bool has_second = end < sums_m.size();
  for (std::size_t i = 0; i < legs.size(); ++i) {
    if (legs[i].pass != 0) continue;
    if (i + 1 < first || !has_second) legs[i].pass = 1;
    if (i >= end && has_second) legs[i].pass = 2;
  }
}

}  // namespace

std::optional<double> first_pass_deg(const FreeSpace& free_space, const PlannerOptions& options) {
  if (options.footprint && options.heading && options.heading->fixed_deg)
    return options.heading->fixed_deg;
  if (options.angle_deg || !options.crosshatch_m) return options.angle_deg;
  return lengthwise_deg(free_space.areas);
}

std::vector<PlannerOptions> options_of_passes(const FreeSpace& free_space,
                                              const PlannerOptions& options) {
  if (!options.crosshatch_m || options.footprint) return {options};
  std::vector<PlannerOptions> passes(2, options);
  passes[0].angle_deg = first_pass_deg(free_space, options);
  passes[1].angle_deg = std::fmod(*passes[0].angle_deg + 90, 180);
  passes[1].sweep_distance = *options.crosshatch_m;
  passes[1].perimeter = false;
  return passes;
}

std::vector<SteadyPass> steady_passes(const FreeSpace& free_space, const PlannerOptions& options) {
  if (!options.footprint) return {};
  SteadyPass first{*options.footprint, options.aircraft(), options.speed, options.sweep_distance,
                   options.rounding_m};
  if (const std::optional<double> degrees = first_pass_deg(free_space, options))
    first.axis = at_bearing(*degrees);
  if (options.heading && options.heading->fixed_deg) first.nose = first.axis;
  first.keeps_axis = first.nose || options.angle_deg;
  if (!options.crosshatch_m) return {first};
  SteadyPass second = first;
  second.width_m = *options.crosshatch_m;
  second.may_exceed_strip = second.keeps_axis = true;
  first.other_axis = second.axis = -left_of(*first.axis);
  if (first.nose) second.nose = second.axis;
  return {first, second};
}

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

std::array<std::vector<Path>, 2> ways_by_pass(const std::vector<Sortie>& flights,
                                              const PlannerOptions& options, double first_deg) {
  std::array<std::vector<Path>, 2> ways;
  std::vector<FlownLeg> legs;
  for (const Sortie& flight : flights) {
    const std::vector<Waypoint> steps =
        flown_steps(options.aircraft(), flight.waypoints, options.speed);
    for (std::size_t i = 1; i < steps.size(); ++i) {
      if (steps[i].senses)
        legs.push_back({{steps[i - 1].position(), steps[i].position()}, steps[i].pass});
    }
    if (steps.empty() || !steps.back().senses) continue;
    // A pass that sees all from one point has no leg.
    for (std::vector<Path>& way : ways)
      way.insert(way.end(), {Path{steps.front().position()}, Path{steps.back().position()}});
  }
  part_by_direction(legs, at_bearing(first_deg),
                    2 * std::max(options.sweep_distance, options.crosshatch_m.value_or(0)));
  for (const auto& [leg, pass] : legs) {
    if (pass != 2) ways[0].push_back({leg.from, leg.to});
    if (pass != 1) ways[1].push_back({leg.from, leg.to});
  }
  return ways;
}

void state_headings(Sortie& sortie, const PlannerOptions& options,
                    std::span<const SteadyPass> passes) {
  std::vector<Waypoint>& waypoints = sortie.waypoints;
  if (!options.heading && passes.empty()) return;
  const std::optional<double> fixed_deg = options.heading.value_or(Heading{}).fixed_deg;
  // Backwards, since the leg that leads to a lane turns the nose for it in good time.
  bool leads_to_lane = false;
  double heading_deg = 0;
  for (std::size_t i = waypoints.size(); i-- > 1;) {
    Waypoint& end = waypoints[i];
    const Point course = unit(end.position() - waypoints[i - 1].position());
    Point nose = fixed_deg ? at_bearing(*fixed_deg) : course;
    const bool is_lane = !passes.empty() && end.leg == LegKind::sweep;
    if (is_lane && passes.size() > 1) {
      end.pass = passes[1].allows(course) ? 2 : 1;
      if (end.pass == 2) nose = passes[1].nose.value_or(course);
    }
    constexpr double kStepsPerDegree = 1e6;
    const double own_deg =
        std::fmod(std::round(bearing_deg(nose) * kStepsPerDegree) / kStepsPerDegree, 360);
    if (is_lane || !leads_to_lane) heading_deg = own_deg;
    end.heading_deg = heading_deg;
    const bool begins_at_corner =
        i < 2 || distance_to({waypoints[i - 2].position(), end.position()},
                             waypoints[i - 1].position()) > kPromiseM;
    leads_to_lane = is_lane || (leads_to_lane && !begins_at_corner);
  }
  waypoints[0].heading_deg = waypoints.size() > 1 ? waypoints[1].heading_deg : fixed_deg;
}

}  // namespace boustro::detail
