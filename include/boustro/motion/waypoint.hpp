#pragma once

#include <optional>

#include "boustro/geometry/point.hpp"

namespace boustro {

/// Every kind of leg counts for coverage, but a steady footprint sees only from a sweep or an edge.
enum class LegKind {
  sweep,    ///< A lane, or a lap of the perimeter.
  turn,     ///< Part of a short way from one lane to the next.
  transit,  ///< Part of a longer one, or of the way out or home.
  edge,     ///< Beside lanes of one direction: for what they miss along a wall or an obstacle.
};

/// Whether the leg is flown for what it sees.
inline bool is_work(LegKind kind) { return kind == LegKind::sweep || kind == LegKind::edge; }

struct Waypoint {
  /// Metres in the planning plane.
  double x = 0;
  double y = 0;
  /// Metres above the ground at the sortie's take-off point, where an altitude is given.
  std::optional<double> z{};
  /// The leg that ends here.
  LegKind leg = LegKind::transit;
  /// False where it is passed: in a rounded turn, in a log, or where only the height changes.
  bool stop = true;
  /// Set where a slope or a mission holds the leg that ends here below the cruising speed.
  std::optional<double> speed_m_s{};
  /// The ground here above that at the take-off point, where terrain is given.
  std::optional<double> ground_m{};
  /// For a fix of a log: when the aircraft was here, by the log's own clock.
  std::optional<double> time_s{};
  /// How far before it the turn begins, where the plan says. The ideal aircraft's ends as far
  /// after.
  double turn_m = 0;
  /// How long a mission waits at this stop.
  double hold_s = 0;
  /// The nose on the leg that ends here, clockwise from north, where the plan states one.
  std::optional<double> heading_deg{};
  /// In a crosshatch, 1 or 2: whose leg ends here. Otherwise 0.
  int pass = 0;
  /// False if the leg that ends here covers nothing: its payload is off, or its height is wrong.
  bool senses = true;
  /// In a grid, from 1 in each pass: the line that the leg which ends here is part of. Otherwise 0.
  int line = 0;
  /// For a wing: that of the arc by which it is passed, which touches both legs.
  double radius_m = 0;

  [[nodiscard]] Point position() const { return {x, y}; }
};

}  // namespace boustro
