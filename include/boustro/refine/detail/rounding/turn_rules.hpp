#pragma once

#include <functional>
#include <numeric>

#include "boustro/refine/detail/rounding/swath.hpp"
#include "boustro/refine/detail/tuning.hpp"
#include "boustro/route/detail/route.hpp"
#include "boustro/visibility/detail/airspace.hpp"

namespace boustro::detail {

/// What rounding works under.
struct TurnRules {
  const Airspace& airspace;
  Motion motion;
  double speed_m_s;
  double hold_s;
  double reach_m;
  double shortest_leg_m;
  double least_turn_m;
  /// What must stay straight between two turns.
  double gap_m;
  /// A model's own curves are taken this many times as large, as rounding a mission changes them.
  double curve_margin;
  /// Whether every lane must stay on its line, however short.
  bool keeps_direction;
  /// Otherwise every corner stays a stop, and is only moved.
  bool rounds_turns = true;
  /// What a fine of one turn for a blemish costs.
  double blemish_s = 0;
  /// Whether a step may be taken, where more than time and coverage count.
  std::function<bool(const Path& before, const Path& after)> allows{};

  [[nodiscard]] bool chooses_turns() const {
    return rounds_turns && motion.passing() == Passing::by_turn_m;
  }

  [[nodiscard]] const Tuning::Reshaping& tuned() const {
    return rounds_turns ? kTuning.with_turns : kTuning.with_stops;
  }
  [[nodiscard]] double long_leg_m() const {
    return reach_m * (keeps_direction ? kTuning.with_turns : tuned()).long_leg_reaches;
  }

  [[nodiscard]] TurnChords chords_at(Point before, const RoutePoint& point, Point after) const {
    TurnChords chords;
    chords.fill(point.at);
    if (!point.is_passed()) return chords;
    const Point in = unit(point.at - before);
    const Point out = unit(after - point.at);
    std::array<TurnPoint, kTurnChords + 1> points;
    motion.curve({distance(before, point.at), distance(point.at, after), distance(in, out),
                  speed_m_s, speed_m_s, point.turn_m},
                 points);
    for (std::size_t i = 0; i < points.size(); ++i)
      chords.at(i) =
          point.at + (out * points.at(i).ahead_m - in * points.at(i).back_m) * curve_margin;
    return chords;
  }

  /// Whether all that the turn may pass over is free.
  [[nodiscard]] bool is_clear(Point corner, const TurnChords& chords) const {
    if (chords.front() == chords.back()) return true;
    Ring region = turn_envelope(motion, {chords.begin(), chords.end()});
    for (std::size_t i = 1; i < region.size(); ++i) {
      if (!airspace.is_clear(region[i - 1], region[i])) return false;
    }
    region.push_back(corner);
    const double way_m =
        distance(chords.front(), corner) + distance(corner, chords.back()) + kNoiseM;
    return std::ranges::none_of(airspace.corners().within({chords.front(), chords.back()}, way_m),
                                [&](const Corner& wall) { return encloses(region, wall.at); });
  }

  [[nodiscard]] Waypoint waypoint_of(const RoutePoint& point) const {
    Waypoint waypoint = detail::waypoint_of(point, motion);
    if (waypoint.stop) waypoint.hold_s = hold_s;
    return waypoint;
  }

  /// Of a leg between two stops, with a fine if it is too short.
  [[nodiscard]] double fined_time_s(double leg_m) const {
    return motion.leg_time_s(leg_m, speed_m_s, hold_s) + fine_s(leg_m, 0);
  }

  /// The same for any legs. Infinite if two turns overlap.
  [[nodiscard]] double fined_time_s(std::span<const Waypoint> waypoints) const {
    double fines_s = 0;
    for (std::size_t i = 1; i < waypoints.size(); ++i) {
      const double leg_m = leg_length_m(waypoints, i);
      const double turns_m = waypoints[i - 1].turn_m + waypoints[i].turn_m;
      fines_s += fine_s(leg_m, turns_m);
      if (turns_m > leg_m) return kInfinity;
    }
    const std::vector<double> times_s = motion.leg_times_s(waypoints, speed_m_s);
    return std::accumulate(times_s.begin(), times_s.end(), fines_s);
  }

  [[nodiscard]] double fine_s(double leg_m, double turns_m) const {
    constexpr double kFineS = 1e4;
    const double least_m = std::max(shortest_leg_m, turns_m > 0 ? turns_m + gap_m : 10 * kPromiseM);
    return leg_m < least_m ? kFineS : 0;
  }
};

}  // namespace boustro::detail
