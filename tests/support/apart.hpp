#pragma once

#include "boustro/route/plan.hpp"

namespace boustro::test {

/// By brute force, every quarter second: how near two aircraft of a plan come if either runs late
/// by 30 s and 5 % of the clock.
inline double nearest_approach_m(const Plan& plan) {
  struct Fix {
    std::size_t aircraft;
    double time_s;
    Point at;
  };
  std::vector<Fix> fixes;
  for (const Sortie& sortie : plan.sorties) {
    const Slot& slot = sortie.slot.value();
    const Track track =
        sortie.handling.value().motion.track(sortie.waypoints, sortie.handling->speed_m_s);
    for (int step = 0; slot.lift_off_s + step / 4.0 <= slot.touch_down_s; ++step) {
      const double time_s = slot.lift_off_s + step / 4.0;
      fixes.push_back(
          {slot.aircraft, time_s, track.at(std::max(0.0, time_s - slot.depart_s)).position});
    }
  }
  std::ranges::sort(fixes, {}, &Fix::time_s);
  double nearest_m = 1e9;
  for (std::size_t late = 0; late < fixes.size(); ++late) {
    for (std::size_t early = late; early-- > 0 && fixes[late].time_s - fixes[early].time_s <=
                                                      30 + 0.05 * fixes[late].time_s;) {
      if (fixes[early].aircraft != fixes[late].aircraft)
        nearest_m = std::min(nearest_m, distance(fixes[early].at, fixes[late].at));
    }
  }
  return nearest_m;
}

}  // namespace boustro::test
