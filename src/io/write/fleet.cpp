#include "io/write/fleet.hpp"

#include <set>

#include "boustro/support/detail/text.hpp"
#include "io/write/picture.hpp"

namespace boustro::detail {

io::FleetAircraft aircraft_in(const io::Survey& survey, const io::WriteOptions& options,
                              std::size_t aircraft) {
  if (aircraft <= options.fleet.size()) return options.fleet[aircraft - 1];
  io::FleetAircraft own{"", survey.options, survey.request, options.mission};
  if (const std::optional<Fleet> fleet = std::exchange(own.request.fleet, {})) {
    const Vehicle& vehicle = fleet->kinds[fleet->kind_of(aircraft)].vehicle;
    own.options.speed = vehicle.speed_m_s;
    own.options.motion = vehicle.motion;
    own.options.power = vehicle.power;
    own.request.limits = vehicle.limits;
  }
  return own;
}

std::vector<std::size_t> flying_in(const Plan& plan) {
  std::set<std::size_t> numbers;
  for (const Sortie& sortie : plan.sorties) {
    if (sortie.slot) numbers.insert(sortie.slot->aircraft);
  }
  return {numbers.begin(), numbers.end()};
}

Plan plan_of_aircraft(const Plan& plan, std::size_t aircraft) {
  Plan own{.summary = plan.summary, .gaps = plan.gaps};
  std::ranges::copy_if(plan.sorties, std::back_inserter(own.sorties), [&](const Sortie& sortie) {
    return sortie.slot.value().aircraft == aircraft;
  });
  return own;
}

std::size_t sortie_number(const Plan& plan, std::size_t sortie) {
  const auto aircraft_of = [&](std::size_t i) {
    return plan.sorties[i].slot.value_or(Slot{}).aircraft;
  };
  std::size_t number = 1;
  for (std::size_t i = 0; i < sortie; ++i) number += aircraft_of(i) == aircraft_of(sortie) ? 1 : 0;
  return number;
}

std::string sortie_name(const Plan& plan, std::size_t sortie) {
  const std::optional<Slot>& slot = plan.sorties[sortie].slot;
  return join(slot ? join("Aircraft ", slot->aircraft, ", sortie ") : "Sortie ",
              sortie_number(plan, sortie));
}

std::size_t colour_index(const Plan& plan, std::size_t sortie) {
  const std::optional<Slot>& slot = plan.sorties[sortie].slot;
  return slot ? slot->aircraft - 1 : sortie;
}

std::string mission_mark(const Plan& plan, std::size_t sortie) {
  const std::optional<Slot>& slot = plan.sorties[sortie].slot;
  const std::size_t number = sortie_number(plan, sortie);
  return join(slot ? join("-aircraft-", slot->aircraft) : "", "-sortie-", number < 10 ? "0" : "",
              number);
}

std::string clock_time(double seconds) {
  const long whole = std::lround(seconds);
  const auto two_digits = [](long count) { return join(count < 10 ? "0" : "", count); };
  return join(
      whole < 3600 ? join(whole / 60) : join(whole / 3600, ":", two_digits(whole / 60 % 60)), ":",
      two_digits(whole % 60));
}

std::string fleet_figures(const Plan& plan) {
  const std::size_t count = flying_in(plan).size();
  if (count == 0) return "";
  const std::optional<double> apart_m = plan.summary.least_separation_m;
  return join(
      count, count == 1 ? " aircraft finishes after " : " aircraft finish after ",
      duration(plan.summary.finish_s.value_or(0)),
      apart_m ? join(", and keep ", fixed(std::floor(10 * *apart_m) / 10, 1), " m apart") : "");
}

std::string timeline_picture(const Plan& plan) {
  constexpr double kWidthPx = 300;
  constexpr double kLeftPx = 18;
  constexpr double kRowPx = 16;
  const std::vector<std::size_t> flying = flying_in(plan);
  if (flying.empty()) return "";
  const double finish_s = std::max(plan.summary.finish_s.value_or(0), 1.0);
  const double px_per_s = (kWidthPx - kLeftPx) / finish_s;
  std::string text;
  double y = 0;
  for (const std::size_t aircraft : flying) {
    text += join("<text y='", y + 10, "'>", aircraft, "</text>");
    for (const Sortie& sortie : plan.sorties) {
      const Slot& slot = sortie.slot.value();
      if (slot.aircraft != aircraft) continue;
      text += join("<rect x='", kLeftPx + px_per_s * slot.lift_off_s, "' y='", y, "' width='",
                   px_per_s * (slot.touch_down_s - slot.lift_off_s), "' height='12' fill='",
                   sortie_colour(aircraft - 1), "'><title>", clock_time(slot.lift_off_s), " to ",
                   clock_time(slot.touch_down_s), "</title></rect>\n");
    }
    y += kRowPx;
  }
  return join("<svg id='timeline' viewBox='0 0 ", kWidthPx, " ", y + 14,
              "' font-family='sans-serif' font-size='11' role='img' "
              "aria-label='When each aircraft is in the air'>\n",
              text, "<svg x='", kLeftPx, "' width='", kWidthPx - kLeftPx,
              "' overflow='visible'><rect id='now' width='1.5' height='", y - 2,
              "'/></svg><text x='", kLeftPx, "' y='", y + 10, "'>0:00</text><text x='", kWidthPx,
              "' y='", y + 10, "' text-anchor='end'>", clock_time(finish_s), "</text></svg>\n");
}

}  // namespace boustro::detail
