#include "boustro/vehicle/guidance.hpp"

namespace boustro {

using namespace detail;

namespace {

/// The sine of the angle to the left from one direction to another, and all of 1 from abeam on.
double steering_sine(Point now, Point wanted) {
  const double sine = cross(unit(now), unit(wanted));
  return dot(now, wanted) >= 0 ? sine : std::copysign(1.0, sine);
}

}  // namespace

// The L1 law of Park, Deyst and How (2004).
double ArduPlane::acceleration_m_s2(const WingState& state, const Segment& leg) const {
  constexpr double kSteepestSine = std::numbers::sqrt2 / 2;
  const double speed_m_s = norm(state.over_ground_m_s);
  const double ahead_m = reach_m(speed_m_s);
  const Frame frame{leg.from, direction_of(leg)};
  const Point here = frame.to_local(state.at);
  const double sine = std::clamp(-here.y / ahead_m, -kSteepestSine, kSteepestSine);
  const bool is_far_behind = norm(here) > ahead_m && here.x < -kSteepestSine * norm(here);
  const Point aim = is_far_behind ? Point{} : here + Point{std::sqrt(1 - sine * sine), sine};
  return 4 * damping * damping * speed_m_s * speed_m_s / ahead_m *
         steering_sine(state.over_ground_m_s, frame.to_world(aim) - state.at);
}

// The law of Stastny (2020), for a wind that is slower than the aircraft.
double Px4Plane::acceleration_m_s2(const WingState& state, const Segment& leg) const {
  const double speed_m_s = norm(state.over_ground_m_s);
  const double airspeed_m_s = norm(state.through_air_m_s);
  const Frame frame{leg.from, direction_of(leg)};
  const Point here = frame.to_local(state.at);
  const double nearness = 1 - std::min(1.0, std::abs(here.y) / (period_s * damping * speed_m_s));
  const Point closing = at_angle(std::numbers::pi / 2 * nearness * nearness);
  const bool is_far_behind = here.x < 0 && norm(here) > switch_m(speed_m_s, 0, 0);
  const Point aim =
      is_far_behind ? Point{} : here + Point{closing.y, -std::copysign(closing.x, here.y)};
  const Point course = unit(frame.to_world(aim) - state.at);
  const double drift_m_s = cross(course, state.over_ground_m_s - state.through_air_m_s);
  const Point nose =
      course * std::sqrt(std::max(0.0, airspeed_m_s * airspeed_m_s - drift_m_s * drift_m_s)) -
      left_of(course) * drift_m_s;
  return 4 * std::numbers::pi * damping / period_s * airspeed_m_s *
         steering_sine(state.through_air_m_s, nose);
}

}  // namespace boustro
