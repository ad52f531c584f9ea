#pragma once

#include <span>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/motion/waypoint.hpp"

namespace boustro::detail {

/// The velocity at each fix of a log, over about a second, which evens out its noise.
inline std::vector<Point> velocities_of(std::span<const Waypoint> fixes) {
  constexpr double kHalfWindowS = 0.5;
  std::vector<Point> velocities;
  std::size_t first = 0;
  std::size_t last = 0;
  for (std::size_t i = 0; i < fixes.size(); ++i) {
    const auto from_here_s = [&](std::size_t k) {
      return fixes[k].time_s.value_or(0) - fixes[i].time_s.value_or(0);
    };
    while (first + 1 < i && from_here_s(first + 1) <= -kHalfWindowS) ++first;
    while (last + 1 < fixes.size() && (last <= i || from_here_s(last) < kHalfWindowS)) ++last;
    const double span_s = from_here_s(last) - from_here_s(first);
    velocities.push_back(
        span_s > 0 ? (fixes[last].position() - fixes[first].position()) * (1 / span_s) : Point{});
  }
  return velocities;
}

/// The stretches of a log that are straight and at the cruising speed, as near as a real aircraft
/// holds either. A wing's speed over the ground goes with the wind, and it banks for any change of
/// course.
inline std::vector<Path> logged_cruises(std::span<const Waypoint> fixes, double speed_m_s,
                                        bool is_wing = false) {
  const double speed_share = is_wing ? 0.75 : 0.2;
  const double straight_cosine = is_wing ? std::cos(6 * kRadiansPerDegree) : 0.94;
  constexpr double kLongestWobbleS = 1;
  constexpr double kThinningM = 0.005;
  const std::vector<Point> velocities = velocities_of(fixes);
  const auto is_at_speed = [&](std::size_t i) {
    return fixes[i].senses && std::abs(norm(velocities[i]) - speed_m_s) <= speed_share * speed_m_s;
  };
  std::vector<Path> cruises;
  for (std::size_t first = 0; first < fixes.size(); ++first) {
    if (!is_at_speed(first)) continue;
    std::size_t last = first;
    Point course = velocities[first];
    for (std::size_t i = first + 1; i < fixes.size(); ++i) {
      if (is_at_speed(i) && dot(unit(course), unit(velocities[i])) >= straight_cosine) {
        course = course + velocities[last = i];
      } else if (fixes[i].time_s.value_or(0) > fixes[last].time_s.value_or(0) + kLongestWobbleS) {
        break;
      }
    }
    Path track;
    for (std::size_t i = first; i <= last; ++i) track.push_back(fixes[i].position());
    if (track.front() != track.back()) {
      Path& cruise = cruises.emplace_back();
      for (const std::size_t i : salient_vertices(track, kThinningM)) cruise.push_back(track[i]);
    }
    first = last;
  }
  return cruises;
}

}  // namespace boustro::detail
