// The part of SortieMaker that says what a flight takes from a sortie's limits.

#include <numeric>

#include "boustro/mission/detail/sortie_maker.hpp"
#include "boustro/mission/detail/vertical.hpp"
#include "boustro/vehicle/detail/energy.hpp"

namespace boustro::detail {

double SortieMaker::waypoints_for(Point from, Point to) const {
  return waypoint_step_m_ ? std::ceil(distance(from, to) / *waypoint_step_m_) : 1;
}

Load SortieMaker::priced(Load load) const {
  load.cost = vehicle_.saves_energy ? load.energy_wh * kSecondsPerHour / vehicle_.power->level_w(0)
                                    : load.time_s;
  return load;
}

Load SortieMaker::load_of(std::vector<Waypoint> leg) const {
  leg.back().hold_s = hold_s();
  slow_into_wind(leg, vehicle_);
  const std::vector<double> times_s = motion_.leg_times_s(leg, speed_m_s_);
  Load load{std::accumulate(times_s.begin(), times_s.end(), 0.0)};
  for (std::size_t i = 1; i < leg.size(); ++i)
    load.waypoints += waypoints_for(leg[i - 1].position(), leg[i].position());
  if (vehicle_.power)
    load.energy_wh =
        EnergyMeter{*vehicle_.power, vehicle_.wind}.along_wh(motion_.track(leg, speed_m_s_));
  return priced(load);
}

Load SortieMaker::least_load(Point from, Point to, Role role) const {
  if (distance(from, to) < 10 * kNoiseM) return {};
  Load load = vehicle_.power || vehicle_.is_held_back()
                  ? load_of({{from.x, from.y}, {to.x, to.y}})
                  : priced({motion_.leg_time_s(distance(from, to), speed_m_s_, hold_s()),
                            waypoints_for(from, to)});
  if (sprays_on(role)) load.litres = spray_zone_->litres({from, to});
  return load;
}

Load SortieMaker::load(Point from, Point to, Role role) const {
  if (!adds_waypoints() || distance(from, to) < 10 * kNoiseM) return least_load(from, to);
  if (sprays_on(role)) {
    Load lane = load_of(waypoints_along(from, to, role));
    lane.litres = spray_zone_->litres({from, to});
    return lane;
  }
  if (const auto known = known_loads_.find({from, to}); known != known_loads_.end())
    return known->second;
  const std::vector<Waypoint> leg = waypoints_along(from, to);
  known_loads_[{to, from}] = load_of(backwards(leg));
  return known_loads_[{from, to}] = load_of(leg);
}

Load SortieMaker::load(const Path& path) const {
  Load total;
  for (std::size_t i = 1; i < path.size(); ++i) total = total + load(path[i - 1], path[i]);
  return total;
}

Load SortieMaker::overhead() const {
  if (!altitude_) return {0, 1};
  const double height_m = altitude_->height_m;
  Load load{take_off_and_landing_s(height_m, height_m, rates_of(*altitude_)) + first_hold_s(), 1};
  if (vehicle_.power)
    load.energy_wh = EnergyMeter{*vehicle_.power, vehicle_.wind}.hovering_wh(load.time_s, height_m);
  return priced(load);
}

Load SortieMaker::load(const Route& sortie) const {
  if (std::ranges::none_of(sortie, &RoutePoint::is_passed)) {
    Load legs;
    for (std::size_t i = 1; i < sortie.size(); ++i)
      legs = legs + load(sortie[i - 1].at, sortie[i].at, sortie[i].role);
    return overhead() + legs;
  }
  return load_of_flown(fly(sortie, sortie[0].at));
}

Load SortieMaker::load_of_flown(Sortie flown) const {
  const std::vector<double> times_s = route_times_s(flown.waypoints, motion_, speed_m_s_);
  flown.flight_time_s += std::accumulate(times_s.begin(), times_s.end(), 0.0);
  Load total{flown.flight_time_s, 1};
  for (const Segment& leg : legs_of(flown.path()))
    total.waypoints += waypoints_for(leg.from, leg.to);
  if (vehicle_.power) total.energy_wh = energy_wh(flown.waypoints, flown.flight_time_s, vehicle_);
  if (spray_zone_) total.litres = sprayed_m(flown.waypoints) * sensing_.litres_per_m();
  return priced(total);
}

}  // namespace boustro::detail
