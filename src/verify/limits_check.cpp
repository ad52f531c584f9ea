#include "boustro/support/detail/text.hpp"

#include "boustro/motion/detail/flown_path.hpp"
#include "boustro/verify/detail/checks.hpp"

namespace boustro::detail {
namespace {

/// The seconds from one stretch of a log to the next, if too few for a change of battery.
std::optional<double> dropout_s(const Sortie& before, const Sortie& after) {
  constexpr double kQuickestChangeS = 30;
  if (before.waypoints.empty() || after.waypoints.empty()) return std::nullopt;
  const std::optional<double> from_s = before.waypoints.back().time_s;
  const std::optional<double> to_s = after.waypoints.front().time_s;
  if (!from_s || !to_s || *to_s < *from_s || *to_s > *from_s + kQuickestChangeS)
    return std::nullopt;
  return *to_s - *from_s;
}

double farthest_m(const Sortie& sortie, const Handling& own) {
  double most_m = 0;
  for (const Waypoint& waypoint : binding_way(own.motion, sortie.waypoints, own.speed_m_s))
    most_m = std::max(most_m, distance(sortie.home(), waypoint.position()));
  return most_m;
}

}  // namespace

void LimitsCheck::check(const TimedFlights& flights, Certificate& certificate) const {
  constexpr double kSlackS = 0.1;
  double aloft_s = 0;
  double drawn_wh = 0;
  for (std::size_t i = 0; i < flights.sorties.size(); ++i) {
    const Sortie& sortie = flights.sorties[i];
    const SortieLimits& limits = by_aircraft.at(sortie.slot.value_or(Slot{}).aircraft - 1);
    const std::optional<double> lost_s =
        i > 0 ? dropout_s(flights.sorties[i - 1], sortie) : std::nullopt;
    aloft_s = sortie.flight_time_s + (lost_s ? aloft_s + *lost_s : 0);
    if (aloft_s > limits.max_flight_time_s.value_or(kInfinity) * (1 - limits.reserve) + kSlackS) {
      certificate.breaches.push_back(
          {i, say(lost_s ? "ends after " : "takes ", aloft_s, " s, more than ",
                  Setting::max_flight_time, " allows")});
    }
    drawn_wh = sortie.energy_wh.value_or(0) + (lost_s ? drawn_wh : 0);
    if (drawn_wh > limits.battery_wh.value_or(kInfinity) * (1 - limits.reserve)) {
      certificate.breaches.push_back(
          {i, say("takes ", fixed(drawn_wh, 1), " Wh, more than ", Setting::battery, " allows")});
    }
    if (sortie.litres.value_or(0) > limits.tank_l.value_or(kInfinity)) {
      certificate.breaches.push_back(
          {i, say("sprays ", fixed(*sortie.litres, 2), " l, more than ", Setting::tank, " holds")});
    }
    if (const double away_m = farthest_m(sortie, flights.handling(sortie));
        away_m > limits.max_range_m.value_or(kInfinity)) {
      certificate.breaches.push_back(
          {i, say("goes ", fixed(away_m, 1), " m from its take-off point, farther than ",
                  Setting::max_range)});
    }
    // The fixes of a log are no waypoints.
    if (limits.max_waypoints && sortie.waypoints.size() > *limits.max_waypoints &&
        !sortie.waypoints[0].time_s) {
      certificate.breaches.push_back({i, say("has ", sortie.waypoints.size(),
                                             " waypoints, more than ", Setting::max_waypoints)});
    }
  }
}

}  // namespace boustro::detail
