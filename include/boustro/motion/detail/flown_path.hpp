#pragma once

#include "boustro/motion/motion.hpp"

namespace boustro::detail {

/// Whether a multicopter leaves the legs at this waypoint.
inline bool is_rounded(const Motion& motion, std::span<const Waypoint> waypoints, std::size_t i) {
  if (!is_passed(waypoints, i) || waypoints[i].time_s || motion.passing() == Passing::never ||
      motion.passing() == Passing::always)
    return false;
  if (motion.passing() == Passing::by_turn_m) return waypoints[i].turn_m > 0;
  return distance_to({waypoints[i - 1].position(), waypoints[i + 1].position()},
                     waypoints[i].position()) > kPromiseM / 10;
}

/// The search takes a turn as this many chords, and the certificate as a multiple of that.
inline constexpr std::size_t kTurnChords = 6;

/// The turn at a waypoint, to a millimetre. Just the waypoint if it is not rounded.
inline std::vector<Waypoint> fine_turn(const Motion& motion, std::span<const Waypoint> waypoints,
                                       std::size_t i, double speed_m_s) {
  if (!is_rounded(motion, waypoints, i)) return {waypoints[i]};
  const std::vector<Waypoint> coarse = turn_at(motion, waypoints, i, speed_m_s, 2 * kTurnChords);
  double sagitta_m = 0;
  for (std::size_t k = 2; k < coarse.size(); ++k)
    sagitta_m = std::max(sagitta_m, distance_to({coarse[k - 2].position(), coarse[k].position()},
                                                coarse[k - 1].position()));
  // Halving a chord quarters its sagitta.
  const double parts = std::clamp(std::ceil(std::sqrt(sagitta_m / kPromiseM)), 1.0, 64.0);
  return turn_at(motion, waypoints, i, speed_m_s, kTurnChords * static_cast<std::size_t>(parts));
}

inline Path positions_of(std::span<const Waypoint> waypoints) {
  Path path;
  for (const Waypoint& waypoint : waypoints) path.push_back(waypoint.position());
  return path;
}

/// Whether these are a wing's, whose legs are not flown to their ends.
inline bool has_own_track(const Motion& motion, std::span<const Waypoint> waypoints) {
  return motion.passing() == Passing::always && !waypoints.empty() && !waypoints[0].time_s;
}

/// The way that the aircraft takes, in steps. The first half of a turn is of the leg that ends
/// there.
inline std::vector<Waypoint> flown_steps(const Motion& motion, std::span<const Waypoint> waypoints,
                                         double speed_m_s) {
  if (has_own_track(motion, waypoints)) return motion.fly(waypoints, speed_m_s).way(waypoints);
  std::vector<Waypoint> steps;
  for (std::size_t i = 0; i < waypoints.size(); ++i) {
    std::vector<Waypoint> turn = fine_turn(motion, waypoints, i, speed_m_s);
    for (std::size_t k = turn.size() / 2 + 1; k < turn.size(); ++k) {
      turn[k].leg = waypoints[i + 1].leg;
      turn[k].senses = waypoints[i + 1].senses;
    }
    steps.insert(steps.end(), turn.begin(), turn.end());
  }
  return steps;
}

/// What must be safe besides the turns: the legs, or a wing's own track.
inline std::vector<Waypoint> binding_way(const Motion& motion, std::span<const Waypoint> waypoints,
                                         double speed_m_s) {
  if (has_own_track(motion, waypoints)) return flown_steps(motion, waypoints, speed_m_s);
  return {waypoints.begin(), waypoints.end()};
}

/// The stretches of those steps that cover ground.
inline std::vector<Path> sensed_ways(std::span<const Waypoint> steps) {
  if (steps.size() == 1 && steps[0].senses) return {{steps[0].position()}};
  std::vector<Path> ways;
  for (std::size_t i = 1; i < steps.size(); ++i) {
    if (!steps[i].senses) continue;
    if (i == 1 || !steps[i - 1].senses) ways.push_back({steps[i - 1].position()});
    ways.back().push_back(steps[i].position());
  }
  return ways;
}

/// With the corner, this bounds all that any smaller turn may pass over.
inline Path turn_envelope(const Motion& motion, Path turn) {
  return motion.passing() == Passing::by_turn_m ? Path{turn.front(), turn.back()} : std::move(turn);
}

/// From 0 in even steps, and then the end of the track.
inline std::vector<double> times_every(double step_s, const Track& track) {
  std::vector<double> times_s{0};
  while (times_s.back() < track.duration_s())
    times_s.push_back(std::min(static_cast<double>(times_s.size()) * step_s, track.duration_s()));
  return times_s;
}

}  // namespace boustro::detail
