#pragma once

#include <complex>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/route/plan.hpp"
#include "boustro/site/plain_site.hpp"

/// Judges the plan of an ideal wing from its waypoints alone, by brute force.
namespace boustro::test {

/// How far before each waypoint its arc begins.
inline std::vector<double> arc_cuts_m(const std::vector<Waypoint>& waypoints) {
  std::vector<double> cuts_m(waypoints.size());
  for (std::size_t i = 1; i + 1 < waypoints.size(); ++i) {
    const Point in = waypoints[i].position() - waypoints[i - 1].position();
    const Point out = waypoints[i + 1].position() - waypoints[i].position();
    const double bend = std::arg(std::complex{out.x, out.y} / std::complex{in.x, in.y});
    cuts_m[i] = waypoints[i].radius_m * std::tan(std::abs(bend) / 2);
  }
  return cuts_m;
}

/// The track, with a point for each degree of an arc or less.
inline Path arcs_and_straights(const std::vector<Waypoint>& waypoints) {
  constexpr int kSteps = 90;
  const std::vector<double> cuts_m = arc_cuts_m(waypoints);
  const auto place = [&](std::size_t i) { return std::complex{waypoints[i].x, waypoints[i].y}; };
  Path track{waypoints.front().position()};
  for (std::size_t i = 1; i + 1 < waypoints.size(); ++i) {
    const std::complex course = std::polar(1.0, std::arg(place(i) - place(i - 1)));
    const double bend = std::arg((place(i + 1) - place(i)) / course);
    const std::complex spoke =
        course * std::complex{0.0, -std::copysign(waypoints[i].radius_m, bend)};
    for (int step = 0; step <= kSteps; ++step) {
      const std::complex at =
          place(i) - cuts_m[i] * course + spoke * (std::polar(1.0, bend * step / kSteps) - 1.0);
      track.push_back({at.real(), at.imag()});
    }
  }
  track.push_back(waypoints.back().position());
  return track;
}

/// What makes it unsafe, or "".
inline std::string wing_faults_of(const Plan& plan, const PlainSite& site, double radius_m) {
  std::vector<Ring> walls = detail::rings_of(site.fence.empty() ? site.areas : site.fence);
  for (const Polygon& zone : site.no_fly) walls.push_back(zone.outline);
  const std::vector<Segment> edges =
      detail::edges_of(Region{{walls[0], {walls.begin() + 1, walls.end()}}});
  for (const Sortie& sortie : plan.sorties) {
    const std::vector<Waypoint>& waypoints = sortie.waypoints;
    const std::vector<double> cuts_m = arc_cuts_m(waypoints);
    for (std::size_t i = 1; i < waypoints.size(); ++i) {
      if (i + 1 < waypoints.size() && waypoints[i].radius_m < radius_m - 1e-9)
        return "a turn is too tight";
      if (cuts_m[i - 1] + cuts_m[i] > detail::leg_length_m(waypoints, i) + 1e-3)
        return "two arcs overlap";
    }
    for (const Segment& step : detail::legs_of(arcs_and_straights(waypoints))) {
      if (detail::length(step) > 1e-6 && std::ranges::any_of(edges, [&](const Segment& edge) {
            return detail::crosses(step, edge);
          }))
        return "it crosses a wall";
    }
  }
  return "";
}

/// Whether a lane sees the point from between its run-ins.
inline bool is_seen_by_wing(const Plan& plan, Point point, double swath_m, double run_in_m) {
  for (const Sortie& sortie : plan.sorties) {
    const std::vector<Waypoint>& waypoints = sortie.waypoints;
    const std::vector<double> cuts_m = arc_cuts_m(waypoints);
    for (std::size_t i = 1; i < waypoints.size(); ++i) {
      const Segment leg{waypoints[i - 1].position(), waypoints[i].position()};
      const Point local = detail::Frame{leg.from, detail::direction_of(leg)}.to_local(point);
      if (is_work(waypoints[i].leg) && std::abs(local.y) < swath_m / 2 + 1e-3 &&
          local.x > cuts_m[i - 1] + run_in_m - 1e-3 &&
          local.x < detail::length(leg) - cuts_m[i] - run_in_m + 1e-3)
        return true;
    }
  }
  return false;
}

}  // namespace boustro::test
