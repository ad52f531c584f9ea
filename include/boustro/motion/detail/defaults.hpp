#pragma once

#include <array>
#include <vector>

#include "boustro/motion/motion_model.hpp"
#include "boustro/motion/track.hpp"

namespace boustro::detail {

/// Even steps of a turn, as waypoints with their heights.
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

/// A straight move that speeds up evenly for `up_s`, and slows down for `down_s`.
inline std::function<Track::Advance(double)> eased_move(double length_m, double time_s, double up_s,
                                                        double down_s) {
  const double peak = length_m / (time_s - (up_s + down_s) / 2);
  return [=](double now_s) -> Track::Advance {
    const double left_s = time_s - now_s;
    if (now_s < up_s) return {peak * now_s * now_s / (2 * up_s), peak * now_s / up_s, peak / up_s};
    if (left_s < down_s)
      return {length_m - peak * left_s * left_s / (2 * down_s), peak * left_s / down_s,
              -peak / down_s};
    return {peak * (now_s - up_s / 2), peak, 0};
  };
}

/// For a model that knows each leg's time but not its speeds. A straight leg eases out of a stop
/// and into one. Any other is flown at one speed, with its halves of the turns.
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
    const auto is_at_waypoint = [&](const Waypoint& step) {
      return step.position() == waypoints[i].position();
    };
    if (std::ranges::all_of(turn, is_at_waypoint)) turn = {waypoints[i]};
    const auto middle = turn.begin() + static_cast<std::ptrdiff_t>(turn.size() / 2);
    way.insert(way.end(), turn.begin(), middle + 1);
    double way_m = kNoiseM;
    for (std::size_t k = 1; k < way.size(); ++k) way_m += leg_length_m(way, k);
    const double end_s = track.duration_s() + times_s[i - 1];
    const double moving_s = std::max(times_s[i - 1] - waypoints[i].hold_s, times_s[i - 1] / 2);
    const double ups = way.size() > 2 || is_passed(waypoints, i - 1) ? 0 : 1;
    const double downs = way.size() > 2 || is_passed(waypoints, i) ? 0 : 1;
    // Each ramp takes so long that the peak is the cruising speed.
    const double ramp_s =
        std::clamp(2 * (moving_s - way_m / speed_m_s), 0.0, moving_s) / std::max(1.0, ups + downs);
    for (std::size_t k = 1; k < way.size(); ++k) {
      const double length_m = leg_length_m(way, k);
      const double time_s = std::max(moving_s * length_m / way_m, kNoiseM);
      const double own_s = ramp_s * length_m / way_m;
      track.add_move(way[k], track.duration_s(), time_s,
                     eased_move(length_m, time_s, ups * own_s, downs * own_s));
    }
    track.wait_until(end_s);
    way.assign(middle, turn.end());
  }
  return track;
}

}  // namespace boustro::detail
