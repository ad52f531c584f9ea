#include "boustro/motion/detail/flown_path.hpp"
#include "boustro/verify/detail/checks.hpp"
#include "boustro/verify/detail/flight_heights.hpp"

namespace boustro::detail {
namespace {

/// A log holds its take-off and its landing, which must come down to the ground.
bool is_over_its_pad(const Sortie& sortie, const Waypoint& fix, const Skyline& skyline,
                     double datum_m) {
  constexpr double kOnTheSpotM = 3;
  const auto is_near = [&](const Waypoint& end) {
    return distance(end.position(), fix.position()) < kOnTheSpotM;
  };
  return fix.time_s && (is_near(sortie.waypoints.front()) || is_near(sortie.waypoints.back())) &&
         datum_m + *fix.z < skyline.ground_m(fix.position()) + skyline.altitude.height_m;
}

/// One excursion may run over many legs.
void add_low_pass(std::size_t path, std::size_t leg, const Room& room, bool goes_on,
                  std::vector<Violation>& found) {
  constexpr double kSamePlaceM = 1;
  const Segment& stretch = *room.too_low;
  const Violation next{path, leg, stretch, 0, {stretch.from, stretch.to}, room.below_m};
  if (!goes_on || distance(found.back().track.back(), stretch.from) > kSamePlaceM)
    return found.push_back(next);
  Path track = std::move(found.back().track);
  track.push_back(stretch.to);
  if (next.headroom_m < found.back().headroom_m) found.back() = next;
  found.back().track = std::move(track);
}

}  // namespace

void HeadroomCheck::check(const TimedFlights& flights, Certificate& certificate) const {
  if (!flights.free_space.skyline) return;
  const Skyline& skyline = *flights.free_space.skyline;
  std::vector<Violation> found;
  for (std::size_t path = 0; path < flights.sorties.size(); ++path) {
    const Sortie& sortie = flights.sorties[path];
    const std::vector<Waypoint>& waypoints = sortie.waypoints;
    if (waypoints.empty() || !waypoints.back().z) continue;
    const double datum_m = datum_of(sortie, skyline);
    const std::vector<bool> is_aloft = legs_aloft(sortie, skyline);
    const Handling own = flights.handling(sortie);
    const WingTrack track = own.motion.fly(waypoints, own.speed_m_s);
    const std::vector<Waypoint> steps = binding_way(own.motion, waypoints, own.speed_m_s);
    bool was_low = false;
    for (std::size_t leg = 0; leg + 1 < waypoints.size(); ++leg) {
      const auto fly = [&](const Waypoint& from, const Waypoint& to) {
        if (!from.z || !to.z || is_over_its_pad(sortie, from, skyline, datum_m) ||
            is_over_its_pad(sortie, to, skyline, datum_m))
          return;
        const Room room = skyline.room_under({from.position(), to.position()}, datum_m + *from.z,
                                             datum_m + *to.z, is_aloft[leg], wall_distance_m);
        if (room.too_low) add_low_pass(path, leg, room, was_low, found);
        was_low = room.too_low.has_value();
      };
      if (has_own_track(own.motion, waypoints)) {
        for (std::size_t i = track.passes[leg]; i < track.passes[leg + 1]; ++i)
          fly(steps[i], steps[i + 1]);
        continue;
      }
      fly(waypoints[leg], waypoints[leg + 1]);
      const std::vector<Waypoint> turn = fine_turn(own.motion, waypoints, leg + 1, own.speed_m_s);
      for (std::size_t i = 1; i < turn.size(); ++i) fly(turn[i - 1], turn[i]);
    }
  }
  // An obstacle of the surface is a wall too, and coming too near it is one fault.
  std::erase_if(found, [&](const Violation& low) {
    return std::ranges::any_of(certificate.violations, [&](const Violation& near) {
      return near.path == low.path && box_of(near.track).grown(1).contains(box_of(low.track));
    });
  });
  std::ranges::move(found, std::back_inserter(certificate.violations));
}

}  // namespace boustro::detail
