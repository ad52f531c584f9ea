#pragma once

#include <array>
#include <vector>

#include "boustro/cost/cost_model.hpp"
#include "boustro/motion/motion_model.hpp"
#include "boustro/motion/track.hpp"

namespace boustro {

/// Ramps along its legs, and rounds a waypoint by the parabola from `turn_m` before it to `turn_m`
/// after it. It enters and leaves a turn at one speed, the greatest that its acceleration allows.
/// It is for programs that steer the aircraft themselves, and stands in for DJI and Litchi.
struct IdealAircraft {
  static constexpr Passing kPassing = Passing::by_turn_m;

  double acceleration_m_s2 = 1;

  [[nodiscard]] double leg_time_s(double length_m, double speed_m_s, double hold_s) const {
    return RampCostModel{speed_m_s, acceleration_m_s2}.leg_cost(length_m) + hold_s;
  }

  [[nodiscard]] double saving_s(const Bend& bend) const {
    const double in_m = bend.in_m - bend.turn_m;
    const double out_m = bend.out_m - bend.turn_m;
    const double speed = std::min({turn_speed(bend), reachable(0, in_m), reachable(0, out_m)});
    return leg_time_s(bend.in_m, bend.in_speed_m_s, 0) +
           leg_time_s(bend.out_m, bend.out_speed_m_s, 0) -
           straight(in_m, 0, speed, bend.in_speed_m_s).time_s() - turn_time_s(bend.turn_m, speed) -
           straight(out_m, speed, 0, bend.out_speed_m_s).time_s();
  }

  static void curve(const Bend& bend, std::span<TurnPoint> points) {
    for (std::size_t i = 0; i < points.size(); ++i) {
      const double share = static_cast<double>(i) / static_cast<double>(points.size() - 1);
      points[i] = {bend.turn_m * (1 - share) * (1 - share), bend.turn_m * share * share};
    }
  }

  /// A short leg ties the speeds of its two turns, so no turn can be timed alone.
  [[nodiscard]] std::vector<double> leg_times_s(std::span<const Waypoint> waypoints,
                                                double speed_m_s) const {
    const std::vector<double> speeds = speeds_at(waypoints, speed_m_s);
    std::vector<double> times_s;
    times_s.reserve(waypoints.size());
    for (std::size_t i = 1; i < waypoints.size(); ++i) {
      const double turns_s = turn_time_s(turn_of(waypoints, i - 1), speeds[i - 1]) +
                             turn_time_s(turn_of(waypoints, i), speeds[i]);
      times_s.push_back(straight_of(waypoints, i, speeds, speed_m_s).time_s() + turns_s / 2 +
                        waypoints[i].hold_s);
    }
    return times_s;
  }

  [[nodiscard]] std::vector<Unsteady> unsteady(std::span<const Waypoint> waypoints,
                                               double speed_m_s) const {
    const std::vector<double> speeds = speeds_at(waypoints, speed_m_s);
    const auto beside_m = [&](std::size_t i) {
      return turn_of(waypoints, i) +
             (speed_m_s * speed_m_s - speeds[i] * speeds[i]) / (2 * acceleration_m_s2);
    };
    std::vector<Unsteady> legs;
    for (std::size_t i = 1; i < waypoints.size(); ++i)
      legs.push_back({beside_m(i - 1), beside_m(i)});
    return legs;
  }

  /// A parabola is a leg that slows evenly to rest while the next sets out as evenly.
  [[nodiscard]] Track track(std::span<const Waypoint> waypoints, double speed_m_s) const {
    const std::vector<double> speeds = speeds_at(waypoints, speed_m_s);
    Track track{waypoints[0]};
    double start_s = waypoints[0].hold_s;
    for (std::size_t i = 1; i < waypoints.size(); ++i) {
      const Straight middle = straight_of(waypoints, i, speeds, speed_m_s);
      const double out_s = turn_time_s(turn_of(waypoints, i), speeds[i]);
      const std::array<Phase, 5> phases{
          {{turn_time_s(turn_of(waypoints, i - 1), speeds[i - 1]), 0, speeds[i - 1]},
           {middle.up_s, speeds[i - 1], middle.peak_m_s},
           {middle.cruise_s, middle.peak_m_s, middle.peak_m_s},
           {middle.down_s, middle.peak_m_s, speeds[i]},
           {out_s, speeds[i], 0}}};
      const double duration_s = phases[0].time_s + middle.time_s() + out_s;
      track.add_move(waypoints[i], start_s, duration_s,
                     [phases](double time_s) { return advance(phases, time_s); });
      start_s += duration_s - out_s + waypoints[i].hold_s;
    }
    track.wait_until(start_s);
    return track;
  }

 private:
  struct Straight {
    double peak_m_s, up_s, cruise_s, down_s;

    [[nodiscard]] double time_s() const { return up_s + cruise_s + down_s; }
  };

  struct Phase {
    double time_s, from_m_s, to_m_s;
  };

  static Track::Advance advance(std::span<const Phase> phases, double time_s) {
    double distance_m = 0;
    for (const Phase& phase : phases) {
      if (time_s < phase.time_s) {
        const double rate = (phase.to_m_s - phase.from_m_s) / phase.time_s;
        return {distance_m + (phase.from_m_s + rate * time_s / 2) * time_s,
                phase.from_m_s + rate * time_s, rate};
      }
      distance_m += (phase.from_m_s + phase.to_m_s) / 2 * phase.time_s;
      time_s -= phase.time_s;
    }
    return {distance_m, 0, 0};
  }

  static double turn_of(std::span<const Waypoint> waypoints, std::size_t i) {
    return detail::is_passed(waypoints, i) ? waypoints[i].turn_m : 0;
  }
  static double straight_m(std::span<const Waypoint> waypoints, std::size_t leg) {
    return std::max(0.0, detail::leg_length_m(waypoints, leg) - turn_of(waypoints, leg - 1) -
                             turn_of(waypoints, leg));
  }
  static double turn_time_s(double turn_m, double speed_m_s) {
    return speed_m_s > 0 ? 2 * turn_m / speed_m_s : 0;
  }

  [[nodiscard]] double reachable(double speed_m_s, double length_m) const {
    return std::sqrt(speed_m_s * speed_m_s + 2 * acceleration_m_s2 * std::max(length_m, 0.0));
  }

  /// A waypoint that is passed with no turn only changes the height.
  [[nodiscard]] double turn_speed(const Bend& bend) const {
    const double most = std::min(bend.in_speed_m_s, bend.out_speed_m_s);
    if (bend.turn_m == 0 || bend.sharpness == 0) return most;
    return std::min(most, std::sqrt(2 * acceleration_m_s2 * bend.turn_m / bend.sharpness));
  }

  [[nodiscard]] std::vector<double> speeds_at(std::span<const Waypoint> waypoints,
                                              double speed_m_s) const {
    std::vector<double> speeds(waypoints.size());
    for (std::size_t i = 1; i + 1 < waypoints.size(); ++i) {
      if (waypoints[i].stop) continue;
      speeds[i] = std::min(turn_speed(detail::bend_at(waypoints, i, speed_m_s)),
                           reachable(speeds[i - 1], straight_m(waypoints, i)));
    }
    for (std::size_t i = waypoints.size(); i-- > 1;)
      speeds[i - 1] = std::min(speeds[i - 1], reachable(speeds[i], straight_m(waypoints, i)));
    return speeds;
  }

  [[nodiscard]] Straight straight(double length_m, double from_m_s, double to_m_s,
                                  double most_m_s) const {
    const double ends_squared = (from_m_s * from_m_s + to_m_s * to_m_s) / 2;
    const double peak = std::min(most_m_s, std::sqrt(ends_squared + acceleration_m_s2 * length_m));
    const double cruise_m = length_m - (peak * peak - ends_squared) / acceleration_m_s2;
    return {peak, (peak - from_m_s) / acceleration_m_s2, peak > 0 ? cruise_m / peak : 0,
            (peak - to_m_s) / acceleration_m_s2};
  }

  [[nodiscard]] Straight straight_of(std::span<const Waypoint> waypoints, std::size_t leg,
                                     const std::vector<double>& speeds, double speed_m_s) const {
    return straight(straight_m(waypoints, leg), speeds[leg - 1], speeds[leg],
                    waypoints[leg].speed_m_s.value_or(speed_m_s));
  }
};

}  // namespace boustro
