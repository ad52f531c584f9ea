#include "boustro/vehicle/detail/energy.hpp"

#include <algorithm>
#include <cmath>

namespace boustro::detail {
namespace {

struct Sample {
  double time_s;
  State state;
};

/// Between two states so near that nothing is missed.
Exertion exertion_between(const State& from, const State& to, Point through_air_m_s,
                          double time_s) {
  return {time_s, norm(through_air_m_s), std::max(0.0, to.z - from.z),
          distance(from.velocity, to.velocity)};
}

/// Halves the time until it is short, or all spent cruising.
double between_j(const Power& power, Point air, const Track& track, const Sample& from,
                 const Sample& to) {
  constexpr double kFinestS = 0.25;
  const double time_s = to.time_s - from.time_s;
  const Point mean = (to.state.position - from.state.position) * (1 / time_s);
  const bool cruises = norm(mean) > kNoiseM && distance(mean, from.state.velocity) < kNoiseM &&
                       distance(mean, to.state.velocity) < kNoiseM;
  const bool may_hide_crest = power.climb_w_per_m_s > 0 && time_s > 1;
  if (time_s <= kFinestS || (cruises && !may_hide_crest))
    return exertion_between(from.state, to.state, mean - air, time_s).joules(power);
  const double middle_s = from.time_s + time_s / 2;
  const Sample middle{middle_s, track.at(middle_s)};
  return between_j(power, air, track, from, middle) + between_j(power, air, track, middle, to);
}

}  // namespace

double EnergyMeter::along_wh(const Track& track) const {
  const double end_s = track.duration_s();
  if (end_s <= 0) return 0;
  return between_j(power, wind.velocity(), track, {0, track.at(0)}, {end_s, track.at(end_s)}) /
         kSecondsPerHour;
}

std::vector<Exertion> logged_exertions(std::span<const Waypoint> fixes, Wind wind) {
  // Over less, the noise of the fixes would pass for acceleration, and the more so the faster a
  // log.
  constexpr double kStepS = 1;
  if (fixes.size() < 2) return {};
  const auto clock_s = [](const Waypoint& fix) { return fix.time_s.value_or(0); };
  const Point air = wind.velocity();
  std::vector<Exertion> steps;
  double time_s = clock_s(fixes.front());
  State last{.position = fixes[0].position(), .z = fixes[0].z.value_or(0)};
  for (std::size_t i = 1; time_s < clock_s(fixes.back());) {
    // A gap in the log is one step.
    const double next_s =
        std::min(std::max(time_s + kStepS, clock_s(fixes[i]) - kStepS), clock_s(fixes.back()));
    while (clock_s(fixes[i]) < next_s) ++i;
    const double share =
        (next_s - clock_s(fixes[i - 1])) / (clock_s(fixes[i]) - clock_s(fixes[i - 1]));
    State now{.position = lerp(fixes[i - 1].position(), fixes[i].position(), share),
              .z = std::lerp(fixes[i - 1].z.value_or(last.z), fixes[i].z.value_or(last.z), share)};
    now.velocity = (now.position - last.position) * (1 / (next_s - time_s));
    steps.push_back(exertion_between(last, now, now.velocity - air, next_s - time_s));
    last = now;
    time_s = next_s;
  }
  return steps;
}

double energy_wh(std::span<const Waypoint> waypoints, double flight_time_s,
                 const Vehicle& vehicle) {
  const EnergyMeter meter{vehicle.power.value(), vehicle.wind};
  if (waypoints.empty()) return 0;
  if (std::ranges::all_of(waypoints, [](const Waypoint& fix) { return fix.time_s.has_value(); })) {
    double total_j = 0;
    for (const Exertion& step : logged_exertions(waypoints, vehicle.wind))
      total_j += step.joules(meter.power);
    return total_j / kSecondsPerHour;
  }
  const Track track = vehicle.motion.track(waypoints, vehicle.speed_m_s);
  return meter.along_wh(track) +
         meter.hovering_wh(
             std::max(0.0, flight_time_s - track.duration_s()),
             std::max(0.0, waypoints[0].z.value_or(0) - waypoints[0].ground_m.value_or(0)));
}

void slow_into_wind(std::span<Waypoint> waypoints, const Vehicle& vehicle) {
  if (!vehicle.is_held_back()) return;
  for (std::size_t i = 1; i < waypoints.size(); ++i) {
    const Point way = waypoints[i].position() - waypoints[i - 1].position();
    if (norm(way) < kNoiseM) continue;
    // In whole steps, so that lanes of one course share an item for their speed.
    constexpr double kStepsPerMS = 10;
    const double most_m_s = std::floor(kStepsPerMS * vehicle.wind.ground_speed_m_s(
                                                         unit(way), *vehicle.max_airspeed_m_s) +
                                       kNoiseM) /
                            kStepsPerMS;
    if (most_m_s < waypoints[i].speed_m_s.value_or(vehicle.speed_m_s))
      waypoints[i].speed_m_s = most_m_s;
  }
}

}  // namespace boustro::detail
