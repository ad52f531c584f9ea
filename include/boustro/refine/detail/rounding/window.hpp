#pragma once

#include <boost/container/static_vector.hpp>
#include <functional>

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
  /// Whether a step may be taken, for a plan that minimises something other than time.
  std::function<bool(const Path& before, const Path& after)> is_no_dearer{};

  [[nodiscard]] bool chooses_turns() const { return motion.passing() == Passing::by_turn_m; }

  [[nodiscard]] TurnChords chords_at(Point before, const Stop& stop, Point after) const {
    TurnChords chords;
    chords.fill(stop.at);
    if (!stop.is_passed()) return chords;
    const Point in = unit(stop.at - before);
    const Point out = unit(after - stop.at);
    std::array<TurnPoint, kTurnChords + 1> points;
    motion.curve({distance(before, stop.at), distance(stop.at, after), distance(in, out), speed_m_s,
                  speed_m_s, stop.turn_m},
                 points);
    for (std::size_t i = 0; i < points.size(); ++i)
      chords.at(i) =
          stop.at + (out * points.at(i).ahead_m - in * points.at(i).back_m) * curve_margin;
    return chords;
  }
};

/// A stop that rounding may move.
struct Knee {
  Stop stop;
  /// The unit vector of the lane on whose line it must stay. Zero if it is free.
  Point rail{};

  [[nodiscard]] Point along_rail(Point step) const {
    return rail == Point{} ? step : rail * dot(rail, step);
  }
};

/// A few corners that are reshaped together, with the stops before and after them, which stay.
struct Window {
  /// Enough for the speeds in the turns next to the corners.
  static constexpr std::size_t kContext = 3;
  static constexpr std::size_t kMostCorners = 8;

  boost::container::static_vector<Knee, kMostCorners + 2 * kContext> knees;
  /// How many stay at either end: one at least.
  std::size_t head = 0;
  std::size_t tail = 0;

  [[nodiscard]] std::size_t end() const { return knees.size() - tail; }
  [[nodiscard]] std::size_t corners() const { return end() - head; }
  [[nodiscard]] bool is_corner(std::size_t i) const { return i >= head && i < end(); }
  [[nodiscard]] Point at(std::size_t i) const { return knees[i].stop.at; }
  [[nodiscard]] double leg_m(std::size_t i) const { return distance(at(i - 1), at(i)); }
  [[nodiscard]] float& turn_m(std::size_t i) { return knees[i].stop.turn_m; }
  [[nodiscard]] auto place(std::size_t i) { return knees.begin() + static_cast<std::ptrdiff_t>(i); }

  [[nodiscard]] Path path() const {
    Path points;
    for (const Knee& knee : knees) points.push_back(knee.stop.at);
    return points;
  }
  /// The first and the last knee count as stops.
  [[nodiscard]] TurnChords chords_at(std::size_t i, const TurnRules& rules) const {
    const bool is_end = i == 0 || i + 1 == knees.size();
    return is_end ? rules.chords_at({}, {at(i)}, {})
                  : rules.chords_at(at(i - 1), knees[i].stop, at(i + 1));
  }
};

}  // namespace boustro::detail
