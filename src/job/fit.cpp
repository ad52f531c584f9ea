#include "boustro/job/fit.hpp"

#include <cmath>

#include "boustro/support/detail/text.hpp"
#include "io/read/naming.hpp"
#include "io/read/project.hpp"
#include "io/write/file_batch.hpp"

namespace boustro::job {
namespace {

using namespace detail;

/// No log is better than that.
Power to_tenths(Power power) {
  const auto round = [](double& watts) { watts = std::round(10 * watts) / 10; };
  for (Power::Level& point : power.level) round(point.watts);
  round(power.climb_w_per_m_s);
  round(power.acceleration_w_per_m_s2);
  return power;
}

std::vector<std::string> described(const Power& power, const PowerFit& fit) {
  std::string level;
  for (const auto& [airspeed_m_s, watts] : power.level) {
    level += join(level.empty() ? "" : ", ", fixed(watts, 0), " W at ",
                  power.level.size() > 1 ? join(airspeed_m_s, " m/s") : "any speed");
  }
  std::vector<std::string> lines{join("flights    ", fit.flights), "power      " + level};
  if (power.climb_w_per_m_s > 0)
    lines.push_back(
        join("           ", fixed(power.climb_w_per_m_s, 0), " W more for each m/s of climb"));
  if (power.acceleration_w_per_m_s2 > 0)
    lines.push_back(
        join("           ", fixed(power.acceleration_w_per_m_s2, 0), " W more for each m/s2"));
  lines.push_back(fit.mean_error ? join("error      ", fixed(100 * *fit.mean_error, 1),
                                        " % of the energy of a flight that was left out, and ",
                                        fixed(100 * fit.worst_error.value(), 1), " % at worst")
                                 : "error      unknown, as no flight could be left out");
  return lines;
}

/// A flight that is given twice would vouch for itself.
bool is_same_flight(const MeteredFlight& one, const MeteredFlight& other) {
  const auto is_same = [](const auto& a, const auto& b) {
    return a.time_s == b.time_s && a.watts == b.watts;
  };
  return std::ranges::equal(one.readings, other.readings, is_same);
}

}  // namespace

Fitted fit(const FitSettings& settings) {
  constexpr double kDoubtfulError = 0.1;
  if (settings.logs.empty()) throw InputError("there is no log; name one or more");
  if (settings.output && !is_equipment_file(settings.output->string()))
    throw InputError(settings.output->string() +
                     ": an aircraft is written as JSON; end the name with .json");
  Fitted result{settings.aircraft ? io::find_aircraft(*settings.aircraft) : io::AircraftData{}};
  std::vector<MeteredFlight> flights;
  std::vector<std::string> warnings;
  for (const std::filesystem::path& file : settings.logs) {
    for (MeteredFlight& flight : io::read_metered_flights(file, settings.read)) {
      if (std::ranges::any_of(
              flights, [&](const MeteredFlight& known) { return is_same_flight(known, flight); })) {
        warnings.push_back(file.filename().string() + ": left out a flight that was given before");
      } else {
        flights.push_back(std::move(flight));
      }
    }
  }
  result.fit = fit_power(flights);
  if (result.fit.worst_error > kDoubtfulError)
    warnings.emplace_back(
        "the flights differ more than the model can tell; give only those of one aircraft and "
        "payload, in calm air");
  result.fit.warnings.insert(result.fit.warnings.begin(), warnings.begin(), warnings.end());
  io::AircraftData& aircraft = result.aircraft;
  aircraft.power = to_tenths(result.fit.power);
  // The battery and the measured power take the place of a maker's endurance.
  if (aircraft.battery_wh && aircraft.endurance_s)
    aircraft.endurance_s = aircraft.reserve = std::nullopt;
  if (!aircraft.endurance_s)
    aircraft.note = join("Its power is fitted to ", counted(result.fit.flights, "flight"), ".");
  if (aircraft.name.empty() && settings.output) aircraft.name = settings.output->stem().string();
  result.lines = described(*aircraft.power, result.fit);
  if (settings.output) {
    FileBatch batch;
    naming(*settings.output, [&] { batch.stage(*settings.output, io::aircraft_text(aircraft)); });
    batch.commit();
  }
  return result;
}

}  // namespace boustro::job
