#include "boustro/mission/detail/aircraft.hpp"

#include <numeric>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/mission/detail/height_profile.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"

namespace boustro::detail {
namespace {

// On the slow side, since they count against the battery.
constexpr double kVerticalSpeedMS = 1.5;
constexpr double kTouchDownSpeedMS = 0.5;
constexpr double kTouchDownFromM = 10;
/// The rest of the tolerance is for the ground between two samples.
constexpr double kToleranceUsed = 0.96;

/// Each leg's kind: that of the leg which ends at stop i is at index i.
std::vector<LegKind> kinds_of(const Route& route, double sweep_distance_m) {
  std::vector<LegKind> kinds(route.size(), LegKind::transit);
  std::size_t last_sweep = 0;
  double link_m = 0;
  for (std::size_t i = 1; i < route.size(); ++i) {
    if (route[i].role == Role::link) {
      link_m += distance(route[i - 1].at, route[i].at);
      continue;
    }
    for (std::size_t leg = last_sweep + 1;
         last_sweep > 0 && link_m <= 4 * sweep_distance_m && leg < i; ++leg) {
      kinds[leg] = LegKind::turn;
    }
    kinds[last_sweep = i] = LegKind::sweep;
    link_m = 0;
  }
  return kinds;
}

double sum(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

}  // namespace

std::vector<double> leg_times_s(const std::vector<Waypoint>& waypoints,
                                const RampCostModel& motion) {
  const double acceleration = motion.acceleration_m_s2;
  const auto limit = [&](std::size_t leg) {
    return waypoints[leg].speed_m_s.value_or(motion.speed_m_s);
  };
  const auto length_m = [&](std::size_t leg) {
    return distance(waypoints[leg - 1].position(), waypoints[leg].position());
  };
  const auto reachable = [&](double speed, std::size_t leg) {
    return std::sqrt(speed * speed + 2 * acceleration * length_m(leg));
  };
  std::vector<double> speeds(waypoints.size());
  for (std::size_t i = 1; i + 1 < waypoints.size(); ++i) {
    if (!waypoints[i].stop)
      speeds[i] = std::min({limit(i), limit(i + 1), reachable(speeds[i - 1], i)});
  }
  for (std::size_t i = waypoints.size(); i-- > 1;)
    speeds[i - 1] = std::min(speeds[i - 1], reachable(speeds[i], i));

  std::vector<double> times_s;
  for (std::size_t i = 1; i < waypoints.size(); ++i) {
    if (waypoints[i - 1].time_s && waypoints[i].time_s) {
      times_s.push_back(*waypoints[i].time_s - *waypoints[i - 1].time_s);
      continue;
    }
    const double ends_squared = (speeds[i - 1] * speeds[i - 1] + speeds[i] * speeds[i]) / 2;
    const double peak = std::min(limit(i), std::sqrt(ends_squared + acceleration * length_m(i)));
    const double cruise_m = length_m(i) - (peak * peak - ends_squared) / acceleration;
    times_s.push_back((2 * peak - speeds[i - 1] - speeds[i]) / acceleration +
                      (peak > 0 ? cruise_m / peak : 0));
  }
  return times_s;
}

double Aircraft::ground_m(Point point) const {
  const std::optional<double> height_m = altitude_->terrain(point);
  if (!height_m || !std::isfinite(*height_m)) {
    throw InputError(join("the terrain (--terrain) has no height at ", site_.position_name(point),
                          ", which the route passes. A pit of one level, like 0, counts as a void "
                          "too; fill the void, or use a raster that covers the whole site"));
  }
  return *height_m;
}

std::vector<Waypoint> Aircraft::waypoints_along(Point from, Point to) const {
  if (!follows_terrain()) return {{from.x, from.y}, {to.x, to.y}};
  // Always fitted in the same direction, so that a leg flown backwards takes the same time.
  const auto [low, high] = std::minmax(from, to);
  const double steps = std::max(1.0, std::ceil(distance(from, to) / altitude_->sample_step_m));
  std::vector<Point> places;
  std::vector<double> heights_m;
  for (std::size_t i = 0; static_cast<double>(i) <= steps; ++i) {
    places.push_back(
        static_cast<double>(i) < steps ? lerp(low, high, static_cast<double>(i) / steps) : high);
    heights_m.push_back(ground_m(places.back()));
  }
  const auto least_run = static_cast<std::size_t>(std::clamp(
      std::ceil(altitude_->shortest_piece_m * steps / std::max(distance(from, to), kNoiseM)), 1.0,
      steps));
  std::vector<Waypoint> waypoints;
  for (const auto [sample, height_m] :
       fit_profile(heights_m, kToleranceUsed * altitude_->tolerance_m, least_run)) {
    waypoints.push_back({.x = places[sample].x,
                         .y = places[sample].y,
                         .z = height_m,
                         .stop = false,
                         .ground_m = heights_m[sample]});
  }
  if (to < from) std::ranges::reverse(waypoints);
  waypoints.front().stop = waypoints.back().stop = true;
  for (std::size_t i = 1; i < waypoints.size() && altitude_->climb_rate_m_s; ++i) {
    const double climb_m = std::abs(*waypoints[i].z - *waypoints[i - 1].z);
    const double allowed =
        *altitude_->climb_rate_m_s * distance(waypoints[i - 1].position(), waypoints[i].position());
    if (allowed < motion_.speed_m_s * climb_m) waypoints[i].speed_m_s = allowed / climb_m;
  }
  return waypoints;
}

double Aircraft::waypoints_for(Point from, Point to) const {
  return waypoint_step_m_ ? std::ceil(distance(from, to) / *waypoint_step_m_) : 1;
}

Load Aircraft::least_load(Point from, Point to) const {
  if (distance(from, to) < 10 * kNoiseM) return {};
  return {motion_.leg_cost(distance(from, to)) + (altitude_ ? altitude_->hold_s : 0),
          waypoints_for(from, to)};
}

Load Aircraft::load(Point from, Point to) const {
  if (!follows_terrain() || distance(from, to) < 10 * kNoiseM) return least_load(from, to);
  const auto [entry, is_new] = terrain_loads_.try_emplace(std::minmax(from, to));
  if (is_new) {
    const std::vector<Waypoint> waypoints = waypoints_along(from, to);
    entry->second.time_s = sum(leg_times_s(waypoints, motion_)) + altitude_->hold_s;
    for (std::size_t i = 1; i < waypoints.size(); ++i)
      entry->second.waypoints +=
          waypoints_for(waypoints[i - 1].position(), waypoints[i].position());
  }
  return entry->second;
}

Load Aircraft::load(const Path& path) const {
  Load total;
  for (std::size_t i = 1; i < path.size(); ++i) total = total + load(path[i - 1], path[i]);
  return total;
}

Load Aircraft::overhead() const {
  if (!altitude_) return {0, 1};
  const auto time_s = [&](double height_m, double speed_m_s) {
    return height_m / std::min(speed_m_s, altitude_->climb_rate_m_s.value_or(speed_m_s));
  };
  const double slow_m = std::min(altitude_->height_m, kTouchDownFromM);
  return {time_s(2 * altitude_->height_m - slow_m, kVerticalSpeedMS) + altitude_->hold_s +
              time_s(slow_m, kTouchDownSpeedMS),
          1};
}

Sortie Aircraft::fly(const Route& route, Point take_off, double sweep_distance_m) const {
  const std::vector<LegKind> kinds = kinds_of(route, sweep_distance_m);
  Sortie sortie{{waypoints_along(route[0].at, route[0].at).front()}};
  for (std::size_t i = 1; i < route.size(); ++i) {
    const std::vector<Waypoint> leg = waypoints_along(route[i - 1].at, route[i].at);
    for (std::size_t j = 1; j < leg.size(); ++j)
      sortie.waypoints.emplace_back(leg[j]).leg = kinds[i];
  }
  const double datum_m = follows_terrain() ? ground_m(take_off) : 0;
  for (Waypoint& waypoint : sortie.waypoints) {
    if (altitude_) waypoint.z = waypoint.z.value_or(0) - datum_m + altitude_->height_m;
    if (waypoint.ground_m) *waypoint.ground_m -= datum_m;
  }
  const double holds_s = altitude_ ? altitude_->hold_s * static_cast<double>(route.size() - 1) : 0;
  sortie.flight_time_s = holds_s + overhead().time_s;
  return sortie;
}

}  // namespace boustro::detail
