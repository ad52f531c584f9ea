#pragma once

#include <boost/container/static_vector.hpp>

#include "boustro/refine/detail/rounding/turn_rules.hpp"
#include "boustro/refine/detail/tuning.hpp"

namespace boustro::detail {

/// A corner that rounding may move.
struct Knee {
  RoutePoint point;
  /// The unit vector of the lane on whose line it must stay. Zero if it is free.
  Point rail{};

  [[nodiscard]] Point along_rail(Point step) const {
    return rail == Point{} ? step : rail * dot(rail, step);
  }
};

/// A few corners that are reshaped together, with those before and after them, which stay.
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
  [[nodiscard]] Point at(std::size_t i) const { return knees[i].point.at; }
  [[nodiscard]] double leg_m(std::size_t i) const { return distance(at(i - 1), at(i)); }
  [[nodiscard]] float& turn_m(std::size_t i) { return knees[i].point.turn_m; }
  [[nodiscard]] auto place(std::size_t i) { return knees.begin() + static_cast<std::ptrdiff_t>(i); }

  [[nodiscard]] Path path() const {
    Path points;
    for (const Knee& knee : knees) points.push_back(knee.point.at);
    return points;
  }
  /// The first and the last knee count as stops.
  [[nodiscard]] TurnChords chords_at(std::size_t i, const TurnRules& rules) const {
    const bool is_end = i == 0 || i + 1 == knees.size();
    return is_end ? rules.chords_at({}, {at(i)}, {})
                  : rules.chords_at(at(i - 1), knees[i].point, at(i + 1));
  }
};

}  // namespace boustro::detail
