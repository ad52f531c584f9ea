#include "boustro/vehicle/fixed_wing.hpp"

#include "boustro/vehicle/detail/wind_triangle.hpp"

namespace boustro {

using namespace detail;

Flyway FixedWing::strokes(std::span<const Waypoint> waypoints) const {
  const std::size_t count = waypoints.size();
  const auto course = [&](std::size_t leg) {
    return unit(waypoints[leg].position() - waypoints[leg - 1].position());
  };
  std::vector<double> bends_rad(count);
  std::vector<double> wanted_m(count);
  // A log has been flown already.
  for (std::size_t i = 1; i + 1 < count && !waypoints[0].time_s; ++i) {
    bends_rad[i] = std::atan2(cross(course(i), course(i + 1)), dot(course(i), course(i + 1)));
    wanted_m[i] = (waypoints[i].radius_m > 0 ? waypoints[i].radius_m : radius_m) *
                  std::tan(std::abs(bends_rad[i]) / 2);
  }
  const auto fitting_share = [&](std::size_t leg) {
    const double both_m = wanted_m[leg - 1] + wanted_m[leg];
    return both_m > leg_length_m(waypoints, leg) ? leg_length_m(waypoints, leg) / both_m : 1;
  };
  Flyway way;
  double before_m = 0;
  for (std::size_t i = 1; i < count; ++i) {
    const double cut_m =
        i + 1 < count ? wanted_m[i] * std::min(fitting_share(i), fitting_share(i + 1)) : 0;
    way.push_back({waypoints[i - 1].position() + course(i) * before_m, course(i), 0,
                   std::max(0.0, leg_length_m(waypoints, i) - before_m - cut_m)});
    Stroke arc{waypoints[i].position() - course(i) * cut_m, course(i)};
    if (cut_m > kNoiseM) {
      arc.curvature = std::tan(bends_rad[i] / 2) / cut_m;
      arc.length_m = bends_rad[i] / arc.curvature;
    }
    way.push_back(arc);
    before_m = cut_m;
  }
  return way;
}

WingTrack FixedWing::fly(std::span<const Waypoint> waypoints, double airspeed_m_s) const {
  if (waypoints.empty()) return {};
  const WindTriangle speeds{airspeed_m_s, wind};
  const Flyway way = strokes(waypoints);
  WingTrack track{{{waypoints[0].position(), 0}}, {0}};
  const auto step_to = [&](Point at) {
    const auto [from, time_s] = track.steps.back();
    track.steps.push_back({at, time_s + speeds.time_s(Segment{from, at})});
  };
  for (std::size_t i = 1; i < waypoints.size(); ++i) {
    const Stroke& line = way[2 * i - 2];
    const Stroke& arc = way[2 * i - 1];
    track.unsteady.push_back({distance(waypoints[i - 1].position(), line.from),
                              distance(arc.from, waypoints[i].position())});
    step_to(arc.from);
    // A chord then lies within half the promise of its arc.
    const int halves = static_cast<int>(
        std::ceil(std::sqrt(arc.length_m * std::abs(arc.turn_rad()) / kPromiseM) / 4));
    track.passes.push_back(track.steps.size() - 1 + static_cast<std::size_t>(halves));
    for (int k = 1; k <= 2 * halves; ++k) step_to(arc.after(arc.length_m * k / (2 * halves)));
  }
  return track;
}

}  // namespace boustro
