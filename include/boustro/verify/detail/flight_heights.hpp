#pragma once

#include "boustro/height/detail/skyline.hpp"
#include "boustro/route/plan.hpp"
#include "boustro/support/detail/text.hpp"

namespace boustro::detail {

/// What the sortie's heights count from, above the skyline's datum. Throws InputError.
inline double datum_of(const Sortie& sortie, const Skyline& skyline) {
  const Waypoint& first = sortie.waypoints.at(0);
  const double datum_m = first.ground_m && skyline.altitude.terrain
                             ? skyline.ground_m(first.position()) - *first.ground_m
                             : skyline.datum_m(sortie.home());
  if (!std::isfinite(datum_m)) {
    throw InputError(
        say(skyline.level_m ? Setting::surface : Setting::terrain,
            " has no height where a flight takes off; give a raster that covers that place"));
  }
  return datum_m;
}

/// For each leg, whether both of its ends are above the working height.
inline std::vector<bool> legs_aloft(const Sortie& sortie, const Skyline& skyline) {
  const std::vector<Waypoint>& waypoints = sortie.waypoints;
  std::vector<bool> is_aloft(waypoints.size());
  if (waypoints.empty() || !waypoints.back().z) return is_aloft;
  const double datum_m = datum_of(sortie, skyline);
  for (std::size_t i = 0; i < waypoints.size(); ++i) {
    is_aloft[i] =
        waypoints[i].z && skyline.is_aloft(waypoints[i].position(), datum_m + *waypoints[i].z);
    if (i > 0 && !is_aloft[i]) is_aloft[i - 1] = false;
  }
  return is_aloft;
}

/// Whether it climbs over something, as a transit may.
inline bool climbs_over(const Sortie& sortie, const FreeSpace& free_space) {
  return free_space.skyline && free_space.skyline->transit_site &&
         std::ranges::count(legs_aloft(sortie, *free_space.skyline), true) > 0;
}

}  // namespace boustro::detail
