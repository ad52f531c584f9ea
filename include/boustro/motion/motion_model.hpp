#pragma once

#include <cassert>
#include <concepts>
#include <span>

#include "boustro/geometry/detail/vector.hpp"
#include "boustro/motion/waypoint.hpp"

namespace boustro {

/// A waypoint that is passed, with its two legs.
struct Bend {
  double in_m = 0;
  double out_m = 0;
  /// The length of the difference of the legs' unit vectors: 0 straight on, and 2 straight back.
  double sharpness = 0;
  double in_speed_m_s = 0;
  double out_speed_m_s = 0;
  /// The waypoint's, for a model that lets the plan choose it.
  double turn_m = 0;
};

/// A point of a turn: the waypoint, less so much of the leg before and plus so much of that after.
struct TurnPoint {
  double back_m = 0;
  double ahead_m = 0;
};

/// How much of either end of a leg is not flown straight at the cruising speed.
struct Unsteady {
  double first_m = 0;
  double last_m = 0;
};

enum class Passing {
  never,      ///< Nothing bounds its way past a waypoint, so a plan must stop at each.
  own_curve,  ///< It rounds a waypoint as it sees fit, by its curve or by any smaller one.
  by_turn_m,  ///< It rounds a waypoint by as much as the plan says.
  always,     ///< It cannot stop. Only its own track is safe, as it never flies to a corner.
};

/// How an aircraft flies waypoints. The search prices that flight, and the certificate is about it.
///
/// - `leg_time_s(length_m, speed_m_s, hold_s)` is from rest to rest, with the hold at its end. As
///   a function of the length it keeps the laws of LegCost.
/// - `saving_s(bend)` is what passing a waypoint saves on a stop with no hold.
/// - `curve(bend, points)` fills in the turn at even steps of time, from leaving one leg to joining
///   the next. It is convex, and does not reach into the next turn.
///
/// A model may also have `leg_times_s(waypoints, speed_m_s)` where turns bear on each other,
/// `track(waypoints, speed_m_s)` for its true speeds along a leg, and `priced_length_m(length_m)`
/// for the search. For steady lanes it may have `ramp_m(speed_m_s)`, the longer way of speeding up
/// and of braking, or else `unsteady(waypoints, speed_m_s)` for each leg. A wing has `fly` in place
/// of all these: see NeverStops. All may be called from several threads at once.
template <class Model>
concept MotionModel = requires(const Model& model, double number, const Bend& bend,
                               std::span<TurnPoint> points) {
  { Model::kPassing } -> std::convertible_to<Passing>;
  { model.leg_time_s(number, number, number) } -> std::convertible_to<double>;
  { model.saving_s(bend) } -> std::convertible_to<double>;
  model.curve(bend, points);
}
&&std::copy_constructible<Model>;

namespace detail {

/// Long enough for any aircraft to reach its cruising speed.
inline constexpr double kLongLegM = 1e6;

inline double leg_length_m(std::span<const Waypoint> waypoints, std::size_t leg) {
  return distance(waypoints[leg - 1].position(), waypoints[leg].position());
}

/// The first and the last waypoint are stops, whatever they say.
inline bool is_passed(std::span<const Waypoint> waypoints, std::size_t i) {
  return i > 0 && i + 1 < waypoints.size() && !waypoints[i].stop;
}

inline Bend bend_at(std::span<const Waypoint> waypoints, std::size_t i, double speed_m_s) {
  assert(i > 0 && i + 1 < waypoints.size());
  const Point at = waypoints[i].position();
  const Point in = at - waypoints[i - 1].position();
  const Point out = waypoints[i + 1].position() - at;
  return {norm(in),
          norm(out),
          distance(unit(in), unit(out)),
          waypoints[i].speed_m_s.value_or(speed_m_s),
          waypoints[i + 1].speed_m_s.value_or(speed_m_s),
          waypoints[i].turn_m};
}

}  // namespace detail

}  // namespace boustro
