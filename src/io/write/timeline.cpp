// The part of Picture that the playback follows.

#include "boustro/mission/detail/vertical.hpp"
#include "io/write/fleet.hpp"
#include "io/write/flown.hpp"
#include "io/write/picture.hpp"

namespace boustro::detail {
namespace {

/// With the climb before it and the landing after it.
std::vector<Waypoint> whole_flight(const Sortie& sortie, const io::Survey& survey, double step_s) {
  std::vector<Waypoint> way = timed_way(sortie, survey.options, step_s);
  const double climb_s =
      std::min(std::max(0.0, sortie.flight_time_s - *way.back().time_s),
               take_off_and_landing_s(std::max(0.0, way[0].z.value_or(0)), 0,
                                      rates_of(survey.request.altitude.value_or(Altitude{}))));
  for (Waypoint& step : way) step.time_s = std::min(climb_s + *step.time_s, sortie.flight_time_s);
  way.insert(way.begin(), way.front())->time_s = 0;
  way.emplace_back(way.back()).time_s = sortie.flight_time_s;
  return way;
}

/// The share of the whole battery that is left at each step, by the limit that it comes nearer to.
/// Empty if it has none.
std::vector<double> battery_left(const std::vector<Waypoint>& way, const Sortie& sortie,
                                 const io::Survey& survey) {
  const SortieLimits& limits = survey.request.limits;
  if (!limits.max_flight_time_s && !limits.battery_wh) return {};
  // This gives the shape, and the sortie's own figure the size.
  std::vector<double> drawn{0};
  for (std::size_t i = 1; i < way.size(); ++i) {
    const double time_s = std::max(*way[i].time_s - *way[i - 1].time_s, kNoiseM);
    const Point through_air =
        (way[i].position() - way[i - 1].position()) * (1 / time_s) - survey.options.wind.velocity();
    drawn.push_back(drawn.back() + time_s * (survey.options.power
                                                 ? survey.options.power->level_w(norm(through_air))
                                                 : 1));
  }
  const double used = sortie.energy_wh.value_or(0) / limits.battery_wh.value_or(kInfinity);
  std::vector<double> left;
  for (std::size_t i = 0; i < way.size(); ++i) {
    left.push_back(1 - std::max(used * drawn[i] / drawn.back(),
                                *way[i].time_s / limits.max_flight_time_s.value_or(kInfinity)));
  }
  return left;
}

}  // namespace

std::string Picture::timeline() const {
  constexpr double kMostSteps = 20'000;
  const Plan& plan = survey_.plan;
  const double step_s = std::max(0.25, plan.summary.flight_time_s / kMostSteps);
  std::map<std::size_t, std::string> steps_by_aircraft;
  double start_s = 0;
  for (std::size_t index = 0; index < plan.sorties.size(); ++index) {
    const Sortie& sortie = plan.sorties[index];
    const Slot slot = sortie.slot.value_or(Slot{.lift_off_s = start_s});
    const io::FleetAircraft aircraft = aircraft_in(survey_, options_, slot.aircraft);
    const io::Survey own{survey_.free_space, survey_.georeference, aircraft.options,
                         aircraft.request, plan};
    const std::vector<Waypoint> way = whole_flight(sortie, own, step_s);
    const std::vector<double> left = battery_left(way, sortie, own);
    const std::size_t number = sortie_number(plan, index);
    std::string& steps = steps_by_aircraft[slot.aircraft];
    for (std::size_t i = 0; i < way.size(); ++i) {
      const Point at = to_picture(way[i].position());
      steps += join(steps.empty() ? "[" : ",[", fixed(slot.lift_off_s + *way[i].time_s, 2), ",",
                    fixed(at.x, 3), ",", fixed(at.y, 3), ",", number,
                    left.empty() ? "" : "," + fixed(100 * left[i], 0), "]");
    }
    start_s += sortie.flight_time_s;
  }
  std::string text;
  for (const auto& [aircraft, steps] : steps_by_aircraft) {
    text += join(text.empty() ? "" : ",", R"({"colour":")",
                 plan.summary.finish_s ? sortie_colour(aircraft - 1) : "#e00070", R"(","steps":[)",
                 steps, "]}");
  }
  return join("[", text, "]");
}

}  // namespace boustro::detail
