#include "boustro/mission/detail/sortie_maker.hpp"

#include <numeric>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/mission/detail/height_profile.hpp"
#include "boustro/mission/detail/vertical.hpp"
#include "boustro/motion/detail/flown_path.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "boustro/vehicle/detail/energy.hpp"

namespace boustro::detail {
namespace {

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
         last_sweep > 0 && link_m <= kLongestTurnSweeps * sweep_distance_m && leg < i; ++leg) {
      kinds[leg] = LegKind::turn;
    }
    kinds[last_sweep = i] = route[i].role == Role::edge ? LegKind::edge : LegKind::sweep;
    if (route[i].role == Role::turn) kinds[i] = LegKind::turn;
    link_m = 0;
  }
  return kinds;
}

double sum(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0);
}

}  // namespace

std::vector<double> route_times_s(std::vector<Waypoint> waypoints, const Motion& motion,
                                  double speed_m_s) {
  for (Waypoint& waypoint : waypoints) waypoint.hold_s = 0;
  std::vector<double> times_s = motion.leg_times_s(waypoints, speed_m_s);
  for (std::size_t i = 1; i < waypoints.size(); ++i) {
    if (waypoints[i - 1].time_s && waypoints[i].time_s)
      times_s[i - 1] = *waypoints[i].time_s - *waypoints[i - 1].time_s;
  }
  return times_s;
}

double holding_time_s(const std::vector<Waypoint>& waypoints, const Motion& motion,
                      double speed_m_s) {
  if (waypoints.empty() || waypoints[0].time_s) return 0;
  return waypoints[0].hold_s + sum(motion.leg_times_s(waypoints, speed_m_s)) -
         sum(route_times_s(waypoints, motion, speed_m_s));
}

double sprayed_m(std::span<const Waypoint> waypoints) {
  double total_m = 0;
  for (std::size_t i = 1; i < waypoints.size(); ++i)
    total_m += is_work(waypoints[i].leg) && waypoints[i].senses ? leg_length_m(waypoints, i) : 0;
  return total_m;
}

SortieMaker::SortieMaker(const Problem& problem, const PlainSite& site, const FreeSpace& free_space)
    : vehicle_(problem.vehicle),
      sensing_(problem.sensing),
      motion_(problem.vehicle.motion),
      speed_m_s_(problem.vehicle.speed_m_s),
      sweep_distance_m_(problem.sensing.passes[0].spacing_m),
      least_turn_m_(problem.files.least_turn_m),
      turn_gap_m_(problem.files.turn_gap_m),
      altitude_(problem.altitude),
      waypoint_step_m_(problem.vehicle.limits.waypoint_step_m),
      site_(site) {
  if (problem.sensing.sprayer) spray_zone_.emplace(free_space.target(), problem);
  if (!problem.sensing.switches_payload || problem.sensing.is_steady()) return;
  const double swath_m = std::max(sweep_distance_m_, problem.sensing.passes.back().spacing_m);
  payload_zone_.emplace(free_space.target(), swath_m / 2 + kPromiseM,
                        problem.vehicle.shortest_leg_m);
}

double SortieMaker::first_hold_s() const {
  // ArduCopter keeps a speed only if that follows a hold.
  return altitude_ && motion_.passing() == Passing::own_curve ? std::max(1.0, hold_s()) : hold_s();
}

double SortieMaker::ground_m(Point point) const { return known_ground_m(*altitude_, site_, point); }

double known_ground_m(const Altitude& altitude, const PlainSite& site, Point point) {
  const std::optional<double> height_m = altitude.terrain(point);
  if (!height_m || !std::isfinite(*height_m)) {
    throw InputError(say("the terrain (", Setting::terrain, ") has no height at ",
                         site.position_name(point),
                         ", which the route passes. A pit of one level, like 0, counts as a void "
                         "too; fill the void, or use a raster that covers the whole site"));
  }
  return *height_m;
}

std::vector<Waypoint> SortieMaker::waypoints_along(Point from, Point to, Role role) const {
  if (sprays_on(role) && from != to) return waypoints_along(spray_zone_->stretches_of({from, to}));
  // Always worked out in one direction, so that a leg flown backwards has the same waypoints.
  if (to < from) return backwards(waypoints_along(to, from));
  if (payload_zone_ && from != to) return waypoints_along(payload_zone_->stretches_of({from, to}));
  return waypoints_along(std::array{PayloadStretch{{from, to}, !spray_zone_}});
}

std::vector<Waypoint> SortieMaker::waypoints_along(
    std::span<const PayloadStretch> stretches) const {
  std::vector<Waypoint> leg;
  for (const auto& [way, is_on] : stretches) {
    std::vector<Waypoint> part = over_terrain(way.from, way.to);
    for (Waypoint& waypoint : part) waypoint.senses = is_on;
    if (!leg.empty()) leg.back().stop = false;
    leg.insert(leg.end(), part.begin() + (leg.empty() ? 0 : 1), part.end());
  }
  return leg;
}

std::vector<Waypoint> SortieMaker::backwards(std::vector<Waypoint> leg) const {
  for (std::size_t i = 1; i < leg.size(); ++i) leg[i - 1].senses = leg[i].senses;
  for (Waypoint& waypoint : leg) waypoint.speed_m_s.reset();
  std::ranges::reverse(leg);
  if (altitude_) slow_on_slopes(leg, speed_m_s_, rates_of(*altitude_));
  return leg;
}

std::vector<Waypoint> SortieMaker::over_terrain(Point from, Point to) const {
  if (!follows_terrain()) return {{from.x, from.y}, {to.x, to.y}};
  const double steps = std::max(1.0, std::ceil(distance(from, to) / altitude_->sample_step_m));
  std::vector<Point> places;
  std::vector<double> heights_m;
  for (std::size_t i = 0; static_cast<double>(i) <= steps; ++i) {
    places.push_back(static_cast<double>(i) < steps ? lerp(from, to, static_cast<double>(i) / steps)
                                                    : to);
    heights_m.push_back(ground_m(places.back()));
  }
  // An autopilot rounds the crests between the pieces. A closer fit has gentler ones.
  constexpr double kCloser = 0.7;
  constexpr double kClosest = 0.1;
  double share = kToleranceUsed;
  std::vector<Waypoint> waypoints = fitted(places, heights_m, share * altitude_->tolerance_m);
  while (!(keeps_height_in_passing(waypoints) && keeps_height_in_passing(backwards(waypoints))) &&
         (share *= kCloser) > kClosest)
    waypoints = fitted(places, heights_m, share * altitude_->tolerance_m);
  return waypoints;
}

std::vector<Waypoint> SortieMaker::fitted(const Path& places, std::span<const double> heights_m,
                                          double tolerance_m) const {
  const auto steps = static_cast<double>(places.size() - 1);
  const double length_m = std::max(distance(places.front(), places.back()), kNoiseM);
  const auto least_run = static_cast<std::size_t>(
      std::clamp(std::ceil(altitude_->shortest_piece_m * steps / length_m), 1.0, steps));
  std::vector<Waypoint> waypoints;
  for (const auto [sample, height_m] : fit_profile(heights_m, tolerance_m, least_run)) {
    waypoints.push_back({.x = places[sample].x,
                         .y = places[sample].y,
                         .z = height_m,
                         .stop = false,
                         .ground_m = heights_m[sample]});
  }
  waypoints.front().stop = waypoints.back().stop = true;
  slow_on_slopes(waypoints, speed_m_s_, rates_of(*altitude_));
  return waypoints;
}

bool SortieMaker::keeps_height(const Waypoint& step, double share) const {
  if (!follows_terrain()) return true;
  const std::optional<double> ground = altitude_->terrain(step.position());
  return ground && std::abs(*step.z - *ground) <= share * altitude_->tolerance_m;
}

bool SortieMaker::keeps_height_in_passing(std::span<const Waypoint> leg) const {
  if (motion_.passing() != Passing::own_curve) return true;
  // The curve begins on a piece, which may itself use more than its share between two samples.
  const auto is_sound = [&](const Waypoint& step) {
    return keeps_height(step, (1 + kToleranceUsed) / 2);
  };
  for (std::size_t i = 1; i + 1 < leg.size(); ++i) {
    if (!std::ranges::all_of(turn_at(motion_, leg, i, speed_m_s_, 4 * kTurnChords), is_sound))
      return false;
  }
  return true;
}

void SortieMaker::fit_turn(std::vector<Waypoint>& waypoints, std::size_t i,
                           const Path& planned) const {
  Waypoint& corner = waypoints[i];
  Ring allowed = planned;
  allowed.push_back(corner.position());
  const auto is_sound = [&](const Waypoint& step) {
    const auto is_on_edge = [&](const Segment& edge) {
      return distance_to(edge, step.position()) < kPromiseM / 10;
    };
    return keeps_height(step, kToleranceUsed) &&
           (corner.turn_m > 0 || encloses(allowed, step.position()) ||
            std::ranges::any_of(edges_of(allowed), is_on_edge));
  };
  const auto room_m = [&](std::size_t leg, std::size_t other) {
    return leg_length_m(waypoints, leg) - waypoints[other].turn_m - turn_gap_m_;
  };
  if (corner.turn_m > 0)
    corner.turn_m = std::min({corner.turn_m, room_m(i, i - 1), room_m(i + 1, i + 1)});
  const bool has_size = motion_.passing() == Passing::by_turn_m;
  for (; !has_size || corner.turn_m >= least_turn_m_; corner.turn_m /= 2) {
    if (std::ranges::all_of(turn_at(motion_, waypoints, i, speed_m_s_, 4 * kTurnChords), is_sound))
      return;
    if (!has_size) break;
  }
  corner.stop = true;
  corner.turn_m = 0;
}

Sortie SortieMaker::fly(const Route& route, Point take_off) const {
  const std::vector<LegKind> kinds = kinds_of(route, sweep_distance_m_);
  const std::vector<Waypoint> planned = waypoints_of(route, motion_);
  std::vector<Waypoint> waypoints{waypoints_along(route[0].at, route[0].at).front()};
  std::vector<std::size_t> places{0};
  for (std::size_t i = 1; i < route.size(); ++i) {
    const std::vector<Waypoint> leg = waypoints_along(route[i - 1].at, route[i].at, route[i].role);
    for (std::size_t j = 1; j < leg.size(); ++j) {
      waypoints.emplace_back(leg[j]).leg = kinds[i];
      waypoints.back().pass = planned[i].pass;
      waypoints.back().line = planned[i].line;
    }
    waypoints.back().stop = planned[i].stop;
    waypoints.back().turn_m = planned[i].turn_m;
    places.push_back(waypoints.size() - 1);
  }
  slow_into_wind(waypoints, vehicle_);
  for (std::size_t i = 1; (adds_waypoints() || vehicle_.is_held_back()) && i + 1 < route.size();
       ++i) {
    if (planned[i].stop) continue;
    // A payload that is switched in the middle of a turn would miss a part of it.
    if (waypoints[places[i]].senses != waypoints[places[i] + 1].senses) {
      waypoints[places[i]].stop = true;
      waypoints[places[i]].turn_m = 0;
    } else if (follows_terrain() || vehicle_.is_held_back() || places[i + 1] - places[i - 1] > 2) {
      fit_turn(waypoints, places[i],
               positions_of(turn_at(motion_, planned, i, speed_m_s_, kTurnChords)));
    }
  }
  const double datum_m = follows_terrain() ? ground_m(take_off) : 0;
  for (Waypoint& waypoint : waypoints) {
    if (altitude_) waypoint.z = waypoint.z.value_or(0) - datum_m + altitude_->height_m;
    if (waypoint.ground_m) *waypoint.ground_m -= datum_m;
    if (waypoint.stop) waypoint.hold_s = hold_s();
  }
  return sortie_of(std::move(waypoints));
}

Sortie SortieMaker::sortie_of(std::vector<Waypoint> waypoints) const {
  waypoints[0].hold_s = first_hold_s();
  double beyond_route_s = holding_time_s(waypoints, motion_, speed_m_s_);
  if (altitude_) {
    const auto above_ground_m = [](const Waypoint& end) {
      return *end.z - end.ground_m.value_or(0);
    };
    beyond_route_s += take_off_and_landing_s(
        above_ground_m(waypoints.front()), above_ground_m(waypoints.back()), rates_of(*altitude_));
  }
  return {.waypoints = std::move(waypoints), .flight_time_s = beyond_route_s};
}

}  // namespace boustro::detail
