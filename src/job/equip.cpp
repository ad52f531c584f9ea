#include "job/equip.hpp"

#include "boustro/support/detail/text.hpp"
#include "boustro/vehicle/detail/energy.hpp"

namespace boustro::detail {
namespace {

/// A program may set a field itself, and not by its option.
template <class Value>
void offer(const std::optional<Value>& stated, Value& field, const Value& usual, bool is_given) {
  if (stated && !is_given && field == usual) field = *stated;
}

void limit_sorties(const io::AircraftData& aircraft, job::Settings& settings) {
  // A maker's endurance is that of a new battery, flown until it is empty.
  constexpr double kUsualReserve = 0.25;
  SortieLimits& limits = settings.limits;
  const bool has_own_limit = limits.max_flight_time_s || limits.battery_wh;
  const bool has_own_reserve = settings.given.contains("--reserve") || limits.reserve > 0;
  const double reserve = has_own_reserve ? 0 : aircraft.reserve.value_or(kUsualReserve);
  // The reserve of the limits holds for all of them, and the user's own was asked for without one.
  const double share = has_own_limit ? 1 - reserve : 1;
  // Without a power of its own, its battery and its endurance say the same.
  if (aircraft.endurance_s && !limits.max_flight_time_s && (aircraft.power || !limits.battery_wh))
    limits.max_flight_time_s = *aircraft.endurance_s * share;
  if (aircraft.power && aircraft.battery_wh && !limits.battery_wh)
    limits.battery_wh = *aircraft.battery_wh * share;
  const bool has_limit = limits.max_flight_time_s || limits.battery_wh;
  if (has_limit && !has_own_limit && !has_own_reserve) limits.reserve = reserve;
  if (!has_limit && has_own_reserve)
    throw InputError(
        "--reserve has nothing to hold back, as the aircraft states no endurance; give "
        "--max-flight-time or --battery");
  if (settings.dose_l_per_ha && !limits.tank_l) limits.tank_l = aircraft.tank_l;
}

}  // namespace

io::AircraftData equip(job::Settings& settings) {
  if (!settings.aircraft) return {};
  io::AircraftData aircraft = io::find_aircraft(*settings.aircraft);
  const job::Settings usual;
  const auto is_given = [&](const char* name) { return settings.given.contains(name); };
  PlannerOptions& options = settings.options;
  offer(aircraft.speed_m_s, options.speed, usual.options.speed, is_given("--speed"));
  offer(aircraft.dji, settings.mission.dji, usual.mission.dji, is_given("--dji"));
  // A parameter file is the aircraft's own word.
  if (!settings.parameters) {
    if (!settings.mission.autopilot) settings.mission.autopilot = aircraft.autopilot;
    if (aircraft.acceleration_m_s2 && options.acceleration == usual.options.acceleration &&
        settings.given.insert("--acceleration").second)
      options.acceleration = *aircraft.acceleration_m_s2;
  }
  if (!options.max_airspeed_m_s) options.max_airspeed_m_s = aircraft.max_airspeed_m_s;
  if (!options.power) options.power = aircraft.power;
  if (!options.power && aircraft.battery_wh && aircraft.endurance_s)
    options.power = Power{{{0, *aircraft.battery_wh * kSecondsPerHour / *aircraft.endurance_s}}};
  limit_sorties(aircraft, settings);
  return aircraft;
}

std::string assumption_of(const io::AircraftData& aircraft, const SortieLimits& limits) {
  std::string text = aircraft.name;
  if (limits.max_flight_time_s)
    text += join(", ", duration(*limits.max_flight_time_s), " a sortie");
  if (limits.battery_wh) text += join(", ", brief(*limits.battery_wh), " Wh a battery");
  if (limits.reserve > 0) text += join(", less a reserve of ", brief(100 * limits.reserve), " %");
  return aircraft.note.empty() ? text : join(text, ". ", aircraft.note);
}

}  // namespace boustro::detail
