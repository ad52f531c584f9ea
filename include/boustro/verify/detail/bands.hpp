#pragma once

#include <span>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/sweep/detail/steady_pass.hpp"
#include "boustro/verify/detail/cruises.hpp"

namespace boustro::detail {

enum class Switches { kept, dropped };

/// The flight without the waypoints that only change the height, or take a photo.
inline std::vector<Waypoint> flattened(std::span<const Waypoint> waypoints,
                                       Switches switches = Switches::kept) {
  constexpr double kOffLineM = 0.02;  // Missions hold positions to about a centimetre.
  std::vector<Waypoint> corners;
  for (std::size_t i = 0; i < waypoints.size(); ++i) {
    const Waypoint& here = waypoints[i];
    const auto changes_nothing = [&](const Waypoint& next) {
      return here.senses == next.senses ? here.leg == next.leg : switches == Switches::dropped;
    };
    if (is_passed(waypoints, i) && changes_nothing(waypoints[i + 1]) &&
        distance_to({corners.back().position(), waypoints[i + 1].position()}, here.position()) <
            kOffLineM) {
      continue;
    }
    corners.emplace_back(here).speed_m_s.reset();
  }
  return corners;
}

/// The part of each lane on which a wing is settled. Passing a waypoint on its line ends no lane.
inline std::vector<Path> wing_cruises(std::span<const Waypoint> waypoints, const Motion& motion,
                                      double airspeed_m_s) {
  constexpr double kOffLineM = 0.02;
  constexpr double kBetweenStepsS = 0.3;
  const std::vector<Unsteady> ends = motion.unsteady(waypoints, airspeed_m_s);
  std::vector<Path> cruises;
  for (std::size_t i = 1; i < waypoints.size(); ++i) {
    const Segment leg{waypoints[i - 1].position(), waypoints[i].position()};
    const auto [first_m, last_m] = ends[i - 1];
    if (!is_work(waypoints[i].leg) || !waypoints[i].senses || first_m + last_m >= length(leg))
      continue;
    const Path own{leg.from + direction_of(leg) * first_m, leg.to - direction_of(leg) * last_m};
    if (!cruises.empty() &&
        distance(cruises.back()[1], own[0]) < 2 * kBetweenStepsS * airspeed_m_s &&
        distance_to({cruises.back()[0], leg.to}, leg.from) < kOffLineM) {
      cruises.back()[1] = own[1];
    } else {
      cruises.push_back(own);
    }
  }
  return cruises;
}

/// The part of each lane that the aircraft flies straight at its cruising speed.
inline std::vector<Path> planned_cruises(std::span<const Waypoint> waypoints, const Motion& motion,
                                         double speed_m_s) {
  if (motion.passing() == Passing::always) return wing_cruises(waypoints, motion, speed_m_s);
  const std::vector<Waypoint> corners = flattened(waypoints);
  const std::vector<Unsteady> ends = motion.unsteady(corners, speed_m_s);
  std::vector<Path> cruises;
  for (std::size_t i = 1; i < corners.size(); ++i) {
    const Segment leg{corners[i - 1].position(), corners[i].position()};
    const auto [first_m, last_m] = ends[i - 1];
    if (!is_work(corners[i].leg) || !corners[i].senses || first_m + last_m >= length(leg)) continue;
    cruises.push_back(
        {leg.from + direction_of(leg) * first_m, leg.to - direction_of(leg) * last_m});
  }
  return cruises;
}

/// The parts of those, less the run-in, on which a sprayer is on. Switching it ends no lane.
inline std::vector<Path> sprayed_cruises(std::span<const Waypoint> waypoints,
                                         const SteadyPass& pass) {
  const std::vector<Waypoint> corners = flattened(waypoints, Switches::dropped);
  const std::vector<Unsteady> ends = pass.motion.unsteady(corners, pass.speed_m_s);
  const double run_in_m = pass.footprint.run_in_m();
  std::vector<Path> cruises;
  std::size_t at = 0;
  for (std::size_t i = 1; i < corners.size(); ++i) {
    const Segment leg{corners[i - 1].position(), corners[i].position()};
    const Frame lane{leg.from, direction_of(leg)};
    const auto along_m = [&](std::size_t index) {
      return lane.to_local(waypoints[index].position()).x;
    };
    Intervals on;
    do {
      ++at;
      const Interval part{std::max(along_m(at - 1), ends[i - 1].first_m + run_in_m),
                          std::min(along_m(at), length(leg) - ends[i - 1].last_m - run_in_m)};
      if (is_work(waypoints[at].leg) && waypoints[at].senses && part.size() > 0) on.push_back(part);
    } while (waypoints[at].position() != leg.to);
    merge(on, kNoiseM);
    for (const Interval part : on)
      cruises.push_back({lane.to_world({part.low, 0}), lane.to_world({part.high, 0})});
  }
  return cruises;
}

/// The ground that a flight, planned or logged, sees in this pass: a ring for each lane, each
/// `margin_m` larger all round.
inline std::vector<Polygon> bands_of(std::span<const Waypoint> waypoints, const SteadyPass& pass,
                                     double margin_m) {
  const bool is_log = !waypoints.empty() && waypoints[0].time_s;
  std::vector<Polygon> bands;
  const bool is_sprayed = pass.sprays && !is_log;
  for (const Path& cruise :
       is_log       ? logged_cruises(waypoints, pass.speed_m_s, pass.turning.has_value())
       : is_sprayed ? sprayed_cruises(waypoints, pass)
                    : planned_cruises(waypoints, pass.motion, pass.speed_m_s)) {
    const Frame lane{cruise.front(), unit(cruise.back() - cruise.front())};
    const std::optional<Interval> strip = pass.strip(lane.direction);
    const double run_in_m = (is_sprayed ? 0 : pass.footprint.run_in_m()) - margin_m;
    const double length_m = distance(cruise.front(), cruise.back());
    if (!strip || length_m <= 2 * run_in_m) continue;
    // The ends run on straight, so that a margin has something to cut.
    Path track{{-margin_m, 0}};
    for (const Point point : cruise) {
      if (const Point local = lane.to_local(point); local.x > track.back().x)
        track.push_back(local);
    }
    track.push_back({std::max(length_m, track.back().x) + margin_m, 0});
    Ring band;
    for (const Point point : track) band.push_back({point.x, point.y + strip->low - margin_m});
    std::ranges::reverse(track);
    for (const Point point : track) band.push_back({point.x, point.y + strip->high + margin_m});
    band = left_part(left_part(band, {run_in_m, 0}, {0, -1}), {length_m - run_in_m, 0}, {0, 1});
    for (Point& vertex : band) vertex = lane.to_world(vertex);
    if (band = cleaned(band); !band.empty()) bands.push_back({std::move(band)});
  }
  return bands;
}

}  // namespace boustro::detail
