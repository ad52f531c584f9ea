#include "boustro/support/detail/text.hpp"
#include "boustro/vehicle/fixed_wing.hpp"
#include "boustro/verify/detail/checks.hpp"
#include "boustro/verify/detail/clearance.hpp"

namespace boustro::detail {
namespace {

/// The waypoint of the tightest arc, if that is tighter than the radius.
std::optional<std::pair<std::size_t, double>> too_tight_turn(std::span<const Waypoint> waypoints,
                                                             double least_m) {
  // The rounding of a file bends a straight line by a little.
  constexpr double kNoBend = 1e-3;
  const Flyway strokes = FixedWing{least_m}.strokes(waypoints);
  std::optional<std::pair<std::size_t, double>> worst;
  for (std::size_t i = 1; i + 1 < waypoints.size(); ++i) {
    const Stroke& arc = strokes[2 * i - 1];
    const double radius_m = arc.is_straight() ? 0 : 1 / std::abs(arc.curvature);
    if (bend_at(waypoints, i, 0).sharpness > kNoBend &&
        radius_m < (worst ? worst->second : least_m * (1 - kNoBend)))
      worst = {i, radius_m};
  }
  return worst;
}

/// The same for the steepest leg, in metres a second. A runway's own legs are its user's.
std::optional<std::pair<std::size_t, double>> too_steep_leg(std::span<const Waypoint> waypoints,
                                                            std::span<const double> times_s,
                                                            double most_m_s, bool has_runway) {
  constexpr double kSlack = 1.1;
  constexpr double kRoundingM = 0.5;
  std::optional<std::pair<std::size_t, double>> worst;
  for (std::size_t i = 1; i < waypoints.size(); ++i) {
    const Waypoint& from = waypoints[i - 1];
    const Waypoint& to = waypoints[i];
    if (!from.z || !to.z || (has_runway && (from.stop || to.stop))) continue;
    const double rate_m_s =
        (std::abs(*to.z - *from.z) - kRoundingM) / std::max(times_s[i - 1], kNoiseM);
    if (rate_m_s > (worst ? worst->second : kSlack * most_m_s)) worst = {i, rate_m_s};
  }
  return worst;
}

}  // namespace

void WingCheck::check(const TimedFlights& flights, Certificate& certificate) const {
  const double speed_m_s = flights.speed_m_s;
  const double least_m = wing.least_radius_m(speed_m_s, wind);
  const double room_m = wing.turning(speed_m_s, wind).pad_room_m;
  const ClearanceJudge judge{flights.free_space};
  for (const Segment& leg : legs_of(wing.runway ? wing.runway->path() : Path{})) {
    if (flights.sorties.empty() || judge.violations(leg, wall_distance_m).empty()) continue;
    certificate.breaches.push_back({0,
                                    say("takes off or lands across a wall; give a ", Setting::fence,
                                        " that holds all of ", Setting::runway),
                                    leg.to});
    break;
  }
  for (std::size_t i = 0; i < flights.sorties.size(); ++i) {
    const std::vector<Waypoint>& waypoints = flights.sorties[i].waypoints;
    if (waypoints.empty() || waypoints[0].time_s) continue;
    const auto report = [&](std::size_t waypoint, const auto&... words) {
      certificate.breaches.push_back({i, say(words...), waypoints[waypoint].position()});
    };
    // An autopilot turns as it can, and that track is judged.
    if (const auto turn = wing.guidance ? std::nullopt : too_tight_turn(waypoints, least_m)) {
      report(turn->first, "has room for a turn of only ", fixed(turn->second, 1), " m, and ",
             Setting::turn_radius, " asks for ", fixed(least_m, 1));
    }
    if (const auto leg = too_steep_leg(waypoints, flights.motion.leg_times_s(waypoints, speed_m_s),
                                       wing.climb_m_s(speed_m_s), wing.runway.has_value())) {
      report(leg->first, "climbs or descends at ", fixed(leg->second, 1), " m/s, more than ",
             Setting::climb_angle, " allows");
    }
    for (const std::size_t end : {std::size_t{0}, waypoints.size() - 1}) {
      const Point pad = wing.runway ? wing.runway->entry : waypoints[end].position();
      const double needed_m = wall_distance_m + room_m;
      if (room_m == 0 || judge.clearance_m({pad, pad}, needed_m) > needed_m - 0.1) continue;
      report(end, "needs ", fixed(needed_m, 0), " m from every wall to find its course at a pad");
      break;
    }
  }
}

}  // namespace boustro::detail
