#include "boustro/fleet/detail/stretches.hpp"

#include "boustro/geometry/detail/boundary.hpp"
#include "boustro/motion/detail/flown_path.hpp"
#include "boustro/verify/detail/coverage.hpp"

namespace boustro::detail {
namespace {

/// For each leg, whether it may owe no ground. That which ends at point i is at index i.
std::vector<bool> transits_in(const Route& route, const Problem& problem) {
  const double longest_turn_m =
      problem.sensing.is_steady() ? 0 : kLongestTurnSweeps * problem.sensing.passes[0].spacing_m;
  std::vector<bool> is_transit(route.size());
  for (std::size_t first = 1, end = 1; first < route.size(); first = ++end) {
    double length_m = 0;
    for (; end < route.size() && route[end].role == Role::link; ++end)
      length_m += distance(route[end - 1].at, route[end].at);
    for (std::size_t leg = first; leg < end; ++leg)
      is_transit[leg] = length_m > longest_turn_m || first == 1 || end == route.size();
  }
  return is_transit;
}

/// How far from a corner a leg must be cut, to leave its turn as it is.
double turn_room_m(const RoutePoint& corner, const Vehicle& vehicle) {
  constexpr double kLeastM = 1;
  if (!corner.is_passed()) return kLeastM;
  return kLeastM + (vehicle.motion.passing() == Passing::by_turn_m
                        ? corner.turn_m
                        : 2 * vehicle.motion.ramp_m(vehicle.speed_m_s));
}

class CircuitCutter {
 public:
  CircuitCutter(const Problem& problem, double grain_m) : problem_(problem), grain_m_(grain_m) {}

  void cut(const Route& route, std::size_t circuit, std::vector<Stretch>& stretches) {
    const std::vector<bool> is_transit = transits_in(route, problem_);
    open_ = {{route[0]}, circuit};
    // All of the work may be seen from one point.
    if (route.size() == 1) stretches.push_back(open_);
    for (std::size_t i = 1; i < route.size(); ++i) {
      open_.is_owed = !is_transit[i];
      if (!problem_.sensing.is_steady()) cut_within(route[i - 1], route[i], stretches);
      open_.route.push_back(route[i]);
      if (i + 1 == route.size() || is_transit[i + 1] != is_transit[i] ||
          route[i + 1].pass != route[i].pass || length_of(path_of(open_.route)) >= grain_m_ / 2)
        close(false, stretches);
    }
  }

 private:
  void close(bool is_in_leg, std::vector<Stretch>& stretches) {
    stretches.emplace_back(open_).ends_in_leg = is_in_leg;
    open_.route = {open_.route.back()};
  }

  void cut_within(const RoutePoint& from, const RoutePoint& to, std::vector<Stretch>& stretches) {
    const double length_m = distance(from.at, to.at);
    const double parts = std::round(length_m / grain_m_);
    for (int part = 1; part < parts; ++part) {
      const double along_m = length_m * part / parts;
      if (along_m < turn_room_m(from, problem_.vehicle) ||
          length_m - along_m < turn_room_m(to, problem_.vehicle))
        continue;
      open_.route.push_back({lerp(from.at, to.at, part / parts), to.role, to.pass, to.line});
      close(true, stretches);
    }
  }

  const Problem& problem_;
  double grain_m_;
  Stretch open_;
};

std::size_t pass_index(int pass) { return pass == 2 ? 1 : 0; }

/// What the owed stretches leave of each pass, if a corner next to a transit is a stop, and if it
/// is not.
std::array<Region, 2> left_by_owed(std::span<const Stretch> stretches, const FreeSpace& free_space,
                                   const Problem& problem) {
  const Vehicle& vehicle = problem.vehicle;
  std::array<Region, 2> left;
  for (const bool keeps_turns : {false, true}) {
    if (keeps_turns && vehicle.turns == Turns::stop) break;
    std::array<std::vector<Segment>, 2> legs;
    for (std::size_t first = 0, end = 0; first < stretches.size(); first = end) {
      const auto goes_on = [&](const Stretch& next) {
        return next.circuit == stretches[first].circuit &&
               (keeps_turns || next.is_owed == stretches[first].is_owed);
      };
      while (end < stretches.size() && goes_on(stretches[end])) ++end;
      if (!keeps_turns && !stretches[first].is_owed) continue;
      const Route run = run_of(stretches.subspan(first, end - first), false);
      const std::vector<bool> is_transit = transits_in(run, problem);
      std::vector<Waypoint> waypoints = waypoints_of(run, vehicle.motion);
      for (std::size_t i = 0; keeps_turns && i < run.size(); ++i)
        waypoints[i].senses = !is_transit[i];
      const std::vector<Waypoint> steps = flown_steps(vehicle.motion, waypoints, vehicle.speed_m_s);
      for (std::size_t i = 1; i < steps.size(); ++i) {
        if (steps[i].senses)
          legs.at(pass_index(steps[i].pass))
              .push_back({steps[i - 1].position(), steps[i].position()});
      }
    }
    for (std::size_t i = 0; const Pass& pass : problem.sensing.passes) {
      for (Gap& gap :
           find_gaps(asked_of(pass.grid, free_space.target()),
                     {{legs_of(problem.flown.tracks.at(i)), problem.flown.reach_m(pass.spacing_m)},
                      {legs.at(i), pass.spacing_m / 2 - problem.files.precision_m}}))
        left.at(i).push_back(std::move(gap.shape));
      ++i;
    }
  }
  return left;
}

}  // namespace

std::vector<Stretch> stretches_of(std::span<const Circuit> circuits, const Problem& problem,
                                  double grain_m) {
  std::vector<Stretch> stretches;
  CircuitCutter cutter{problem, grain_m};
  for (std::size_t i = 0; i < circuits.size(); ++i) cutter.cut(circuits[i].route, i, stretches);
  return stretches;
}

void waive_transits(std::span<Stretch> stretches, const FreeSpace& free_space,
                    const Problem& problem) {
  if (problem.sensing.is_steady()) return;
  const std::array<Region, 2> left = left_by_owed(stretches, free_space, problem);
  const std::array<Boundary, 2> gaps{Boundary{left[0]}, Boundary{left[1]}};
  for (Stretch& stretch : stretches) {
    const std::size_t pass = pass_index(stretch.route.back().pass);
    if (stretch.is_owed || left.at(pass).empty()) continue;
    const Boundary& edges = gaps.at(pass);
    // A turn reaches ground that its legs do not.
    const double reach_m = problem.sensing.passes[pass].spacing_m *
                           (problem.vehicle.turns == Turns::smooth ? 0.75 : 0.501);
    stretch.is_owed = std::ranges::any_of(legs_of(path_of(stretch.route)), [&](const Segment& leg) {
      const auto is_near = [&](SegmentGrid::Id id) {
        return distance_between(leg, edges.edges()[id]) <= reach_m;
      };
      return edges.contains(leg.from) || edges.grid().any_along(leg, is_near, reach_m);
    });
  }
}

Route run_of(std::span<const Stretch> stretches, bool is_reversed) {
  Route run{stretches[0].route[0]};
  for (const Stretch& stretch : stretches) {
    const bool drops_end = stretch.ends_in_leg && &stretch != &stretches.back();
    run.insert(run.end(), stretch.route.begin() + 1, stretch.route.end() - (drops_end ? 1 : 0));
  }
  run.front().turn_m = run.back().turn_m = 0;
  if (!is_reversed) return run;
  // Each point tells of the leg that ends there.
  for (std::size_t i = 0; i + 1 < run.size(); ++i)
    run[i] = {run[i].at, run[i + 1].role, run[i + 1].pass, run[i + 1].line, run[i].turn_m};
  std::ranges::reverse(run);
  return run;
}

Route with_stops(Route route) {
  for (RoutePoint& point : route) point.turn_m = 0;
  return route;
}

}  // namespace boustro::detail
