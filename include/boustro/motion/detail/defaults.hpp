#pragma once

#include <array>
#include <vector>

#include "boustro/motion/motion_model.hpp"
#include "boustro/motion/track.hpp"

namespace boustro::detail {

/// Even steps of a turn, as waypoints with their heights.
/// Precondition: the waypoint is neither the first nor the last.
template <class Model>
requires requires(const Model& model, const Bend& bend, std::span<TurnPoint> points) {
  model.curve(bend, points);
}
std::vector<Waypoint> turn_at(const Model& model, std::span<const Waypoint> waypoints,
                              std::size_t i, double speed_m_s, std::size_t chords) {
  const Bend bend = bend_at(waypoints, i, speed_m_s);
  std::vector<TurnPoint> points(chords + 1);
  model.curve(bend, points);
  const Waypoint& at = waypoints[i];
  std::vector<Waypoint> turn;
  for (const TurnPoint point : points) {
    Waypoint& step = turn.emplace_back(at);
    for (const auto& [end, share] :
         {std::pair{&waypoints[i - 1], point.back_m / std::max(bend.in_m, kNoiseM)},
          std::pair{&waypoints[i + 1], point.ahead_m / std::max(bend.out_m, kNoiseM)}}) {
      step.x += (end->x - at.x) * share;
      step.y += (end->y - at.y) * share;
      if (at.z && end->z) *step.z += (*end->z - *at.z) * share;
    }
  }
  return turn;
}

template <MotionModel Model>
std::vector<double> leg_times_by_savings(const Model& model, std::span<const Waypoint> waypoints,
                                         double speed_m_s) {
  std::vector<double> times_s;
  times_s.reserve(waypoints.size());
  double saving_before_s = 0;
  for (std::size_t i = 1; i < waypoints.size(); ++i) {
    const double saving_s =
        is_passed(waypoints, i) ? model.saving_s(bend_at(waypoints, i, speed_m_s)) : 0;
    const double leg_s =
        model.leg_time_s(leg_length_m(waypoints, i), waypoints[i].speed_m_s.value_or(speed_m_s),
                         waypoints[i].hold_s);
    // A short leg between two long ones cannot give up half of what they save.
    const double owed_s = std::min(leg_s, saving_before_s + saving_s / 2);
    times_s.push_back(leg_s - owed_s);
    saving_before_s += saving_s - owed_s;
  }
  return times_s;
}

/// Without a ramp of the model's own, the time that a leg loses gives one on the safe side: it is
/// right if all of that is lost at one end, by even acceleration.
template <MotionModel Model>
double ramp_of(const Model& model, double speed_m_s) {
  if constexpr (requires { model.ramp_m(speed_m_s); }) {
    return model.ramp_m(speed_m_s);
  } else {
    return std::max(0.0, speed_m_s * model.leg_time_s(kLongLegM, speed_m_s, 0) - kLongLegM);
  }
}

template <MotionModel Model>
std::vector<Unsteady> unsteady_by_ramps(const Model& model, std::span<const Waypoint> waypoints,
                                        double speed_m_s) {
  const double ramp_m = ramp_of(model, speed_m_s);
  std::vector<Unsteady> legs(waypoints.empty() ? 0 : waypoints.size() - 1, {ramp_m, ramp_m});
  for (std::size_t i = 1; i < legs.size(); ++i) {
    if (waypoints[i].stop) continue;
    std::array<TurnPoint, 2> ends;
    model.curve(bend_at(waypoints, i, speed_m_s), ends);
    legs[i - 1].last_m = std::max(ramp_m, ends[0].back_m);
    legs[i].first_m = std::max(ramp_m, ends[1].ahead_m);
  }
  return legs;
}

/// For a model that knows each leg's time but not its speeds. It eases from stop to stop, and flies
/// any other leg, with its halves of the turns, at one speed.
template <MotionModel Model>
Track track_by_times(const Model& model, std::span<const Waypoint> waypoints,
                     const std::vector<double>& times_s, double speed_m_s) {
  constexpr std::size_t kChords = 12;
  Track track{waypoints[0]};
  track.wait_until(waypoints[0].hold_s);
  std::vector<Waypoint> way{waypoints[0]};
  for (std::size_t i = 1; i < waypoints.size(); ++i) {
    std::vector<Waypoint> turn = is_passed(waypoints, i)
                                     ? turn_at(model, waypoints, i, speed_m_s, kChords)
                                     : std::vector{waypoints[i]};
    const auto middle = turn.begin() + static_cast<std::ptrdiff_t>(turn.size() / 2);
    way.insert(way.end(), turn.begin(), middle + 1);
    double way_m = kNoiseM;
    for (std::size_t k = 1; k < way.size(); ++k) way_m += leg_length_m(way, k);
    const double end_s = track.duration_s() + times_s[i - 1];
    const double moving_s = std::max(times_s[i - 1] - waypoints[i].hold_s, times_s[i - 1] / 2);
    // Ramps that take this share of the time each, so that the peak is the cruising speed.
    const double ramp =
        way.size() > 2 ? 0 : std::clamp(1 - way_m / (speed_m_s * moving_s), 0.0, 0.5);
    for (std::size_t k = 1; k < way.size(); ++k) {
      const double length_m = leg_length_m(way, k);
      const double time_s = std::max(moving_s * length_m / way_m, kNoiseM);
      const double peak = length_m / (time_s * (1 - ramp));
      track.add_move(
          way[k], track.duration_s(), time_s,
          [=, ramp_s = ramp * time_s](double now_s) -> Track::Advance {
            const double left_s = time_s - now_s;
            if (now_s < ramp_s)
              return {peak * now_s * now_s / (2 * ramp_s), peak * now_s / ramp_s, peak / ramp_s};
            if (left_s < ramp_s)
              return {length_m - peak * left_s * left_s / (2 * ramp_s), peak * left_s / ramp_s,
                      -peak / ramp_s};
            return {peak * (now_s - ramp_s / 2), peak, 0};
          });
    }
    track.wait_until(end_s);
    way.assign(middle, turn.end());
  }
  return track;
}

}  // namespace boustro::detail
