#include "boustro/fleet/detail/stretches.hpp"
#include "boustro/mission/detail/vertical.hpp"

namespace boustro::detail {
namespace {

/// What a flight has taken, by how far it has come.
class Meter {
 public:
  Meter(const Sortie& flight, const SortieMaker& maker, const Vehicle& vehicle) {
    const std::vector<Waypoint>& waypoints = flight.waypoints;
    const std::vector<double> times_s = vehicle.motion.leg_times_s(waypoints, vehicle.speed_m_s);
    for (std::size_t i = 1; i < waypoints.size(); ++i) {
      const double length_m = leg_length_m(waypoints, i);
      const double time_s = std::max(times_s[i - 1], kNoiseM);
      const Point through_air =
          (waypoints[i].position() - waypoints[i - 1].position()) * (1 / time_s) -
          vehicle.wind.velocity();
      along_m_.push_back(along_m_.back() + length_m);
      taken_.push_back(
          taken_.back() +
          Load{.time_s = time_s,
               .waypoints = std::max(
                   1.0, std::ceil(length_m / vehicle.limits.waypoint_step_m.value_or(kInfinity))),
               .energy_wh = vehicle.power ? time_s * vehicle.power->level_w(norm(through_air)) : 0,
               .litres = sprayed_m(std::span{waypoints}.subspan(i - 1, 2))});
    }
    // Those two give only the shape.
    const Load whole = maker.load_of_flown(flight) - maker.overhead();
    const Load shape = taken_.back();
    for (Load& load : taken_) {
      load.energy_wh *= whole.energy_wh / std::max(shape.energy_wh, kNoiseM);
      load.litres *= whole.litres / std::max(shape.litres, kNoiseM);
    }
  }

  [[nodiscard]] Load at(double along_m) const {
    const auto next =
        static_cast<std::size_t>(std::ranges::upper_bound(along_m_, along_m) - along_m_.begin());
    if (next == along_m_.size()) return taken_.back();
    const double share = (along_m - along_m_[next - 1]) / (along_m_[next] - along_m_[next - 1]);
    return taken_[next - 1] + (taken_[next] - taken_[next - 1]) * share;
  }

 private:
  std::vector<double> along_m_{0};
  std::vector<Load> taken_{Load{}};
};

}  // namespace

Pace::Pace(std::span<const Stretch> stretches, const SortieMaker& maker, const Problem& problem)
    : overhead(maker.overhead()) {
  const Vehicle& vehicle = problem.vehicle;
  const Point far{kLongLegM, 0};
  half_stop = (maker.least_load({}, far) * 2 - maker.least_load({}, far * 2)) * 0.5;
  if (problem.altitude)
    take_off_s = take_off_and_landing_s(problem.altitude->height_m, 0, rates_of(*problem.altitude));
  loads.fill(std::vector<Load>(stretches.size()));
  for (std::size_t first = 0, end = 0; first < stretches.size(); first = end) {
    while (end < stretches.size() && stretches[end].circuit == stretches[first].circuit) ++end;
    for (const bool is_reversed : {false, true}) {
      if (is_reversed && problem.sensing.is_steady()) break;
      Route route = run_of(stretches.subspan(first, end - first), is_reversed);
      if (vehicle.turns == Turns::stop) route = with_stops(std::move(route));
      const Meter meter{maker.fly(route, route[0].at), maker, vehicle};
      double along_m = 0;
      for (std::size_t step = 0; step < end - first; ++step) {
        const std::size_t i = is_reversed ? end - 1 - step : first + step;
        const Load before = meter.at(along_m);
        along_m += length_of(path_of(stretches[i].route));
        loads.at(is_reversed ? 1 : 0)[i] = meter.at(along_m) - before;
      }
    }
  }
}

}  // namespace boustro::detail
