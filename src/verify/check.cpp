#include "boustro/verify/check.hpp"

namespace boustro {

Track TimedFlights::track(const Sortie& sortie) const {
  const std::vector<Waypoint>& fixes = sortie.waypoints;
  if (!std::ranges::all_of(fixes, [](const Waypoint& fix) { return fix.time_s.has_value(); }))
    return handling(sortie).motion.track(fixes, handling(sortie).speed_m_s);
  Track track{fixes.at(0)};
  for (std::size_t i = 1; i < fixes.size(); ++i) {
    const double step_s = std::max(*fixes[i].time_s - *fixes[i - 1].time_s, detail::kNoiseM);
    track.add_move(fixes[i], track.duration_s(), step_s,
                   detail::eased_move(detail::leg_length_m(fixes, i), step_s, 0, 0));
  }
  return track;
}

}  // namespace boustro
