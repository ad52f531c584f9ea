#include "io/write/flown.hpp"

#include "boustro/motion/detail/flown_path.hpp"

namespace boustro::detail {

std::vector<std::vector<Waypoint>> flown_ways(const io::Survey& survey) {
  std::vector<std::vector<Waypoint>> ways;
  for (const Sortie& sortie : survey.plan.sorties) {
    const Handling own = sortie.handling_or(survey.options.aircraft(), survey.options.speed);
    ways.push_back(flown_steps(own.motion, sortie.waypoints, own.speed_m_s));
  }
  return ways;
}

std::vector<Waypoint> timed_way(const Sortie& sortie, const PlannerOptions& options,
                                double step_s) {
  if (sortie.waypoints.empty()) return {};
  std::vector<Waypoint> way;
  if (const std::optional<double> first_s = sortie.waypoints[0].time_s) {
    for (const Waypoint& fix : sortie.waypoints)
      way.emplace_back(fix).time_s = fix.time_s.value_or(*first_s) - *first_s;
    return way;
  }
  const Handling own = sortie.handling_or(options.aircraft(), options.speed);
  const Track track = own.motion.track(sortie.waypoints, own.speed_m_s);
  for (const double time_s : times_every(step_s, track)) {
    const State state = track.at(time_s);
    way.push_back({.x = state.position.x,
                   .y = state.position.y,
                   .z = sortie.waypoints[0].z ? std::optional{state.z} : std::nullopt,
                   .time_s = time_s});
  }
  return way;
}

}  // namespace boustro::detail
