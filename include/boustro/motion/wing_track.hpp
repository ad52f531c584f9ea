#pragma once

#include <span>
#include <vector>

#include "boustro/motion/motion_model.hpp"
#include "boustro/motion/track.hpp"

namespace boustro {

/// The flight of an aircraft that cannot stop, in straight steps.
struct WingTrack {
  struct Step {
    Point at;
    double time_s;
  };

  std::vector<Step> steps{};
  /// For each waypoint, the step at which it is passed. They never fall.
  std::vector<std::size_t> passes{};
  /// For each leg.
  std::vector<Unsteady> unsteady{};

  [[nodiscard]] std::vector<double> leg_times_s() const {
    std::vector<double> times_s;
    for (std::size_t i = 1; i < passes.size(); ++i)
      times_s.push_back(steps[passes[i]].time_s - steps[passes[i - 1]].time_s);
    return times_s;
  }

  /// Each step as a waypoint of its leg, with its height. What is not steady of a lane is a turn.
  [[nodiscard]] std::vector<Waypoint> way(std::span<const Waypoint> waypoints) const {
    if (waypoints.empty()) return {};
    std::vector<Waypoint> all{waypoints[0]};
    for (std::size_t i = 1; i < waypoints.size(); ++i) {
      const Waypoint& from = waypoints[i - 1];
      const Waypoint& to = waypoints[i];
      const detail::Frame leg{from.position(), detail::unit(to.position() - from.position())};
      const double steady_to_m = detail::leg_length_m(waypoints, i) - unsteady[i - 1].last_m;
      const double first_s = steps[passes[i - 1]].time_s;
      const double whole_s = std::max(steps[passes[i]].time_s - first_s, detail::kNoiseM);
      for (std::size_t k = passes[i - 1] + 1; k <= passes[i]; ++k) {
        Waypoint& step = all.emplace_back(to);
        step.x = steps[k].at.x;
        step.y = steps[k].at.y;
        if (from.z && to.z)
          step.z = std::lerp(*from.z, *to.z, (steps[k].time_s - first_s) / whole_s);
        const double along_m = leg.to_local(detail::lerp(steps[k - 1].at, steps[k].at, 0.5)).x;
        if (is_work(to.leg) && (along_m < unsteady[i - 1].first_m || along_m > steady_to_m))
          step.leg = LegKind::turn;
      }
    }
    return all;
  }

  [[nodiscard]] Track track(std::span<const Waypoint> waypoints) const {
    const std::vector<Waypoint> all = way(waypoints);
    Track timed{all[0]};
    for (std::size_t k = 1; k < all.size(); ++k) {
      const double time_s = steps[k].time_s - steps[k - 1].time_s;
      if (time_s <= 0) continue;
      const double speed_m_s = detail::leg_length_m(all, k) / time_s;
      timed.add_move(all[k], steps[k - 1].time_s, time_s, [speed_m_s](double now_s) {
        return Track::Advance{speed_m_s * now_s, speed_m_s, 0};
      });
    }
    return timed;
  }
};

/// What makes a MotionModel of a class that has `fly(waypoints, airspeed_m_s)`, the WingTrack. Its
/// turns bear on each other, so only a whole flight has a shape and a time.
struct NeverStops {
  static constexpr Passing kPassing = Passing::always;

  static double leg_time_s(double length_m, double speed_m_s, double /*hold_s*/) {
    return length_m / speed_m_s;
  }
  static double saving_s(const Bend& /*bend*/) { return 0; }
  static void curve(const Bend& /*bend*/, std::span<TurnPoint> points) {
    std::ranges::fill(points, TurnPoint{});
  }
};

}  // namespace boustro
