#include "job/wind.hpp"

#include <map>
#include <regex>

#include "boustro/verify/detail/clearance.hpp"
#include "io/read/text_input.hpp"
#include "io/read/units.hpp"

namespace boustro::detail {
namespace {

std::optional<double> wind_bearing_deg(std::string_view text) {
  const std::vector<std::string_view> points =
      words_of("n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw", " ");
  const std::vector<std::string_view> words =
      words_of("north northeast east southeast south southwest west northwest", " ");
  std::string name{text};
  std::erase_if(name, [](char c) { return c == ' ' || c == '-'; });
  for (const std::vector<std::string_view>& rose : {points, words}) {
    if (const auto found = std::ranges::find(rose, name); found != rose.end())
      return 360 * static_cast<double>(found - rose.begin()) / static_cast<double>(rose.size());
  }
  return to_quantity(text, Dimension::angle);
}

std::optional<Wind> wind_as_typed(const std::string& text) {
  static const std::regex metar{R"((\d{3})(\d{2})(?:g(\d{2}))?(kt|mps))"};
  static const std::regex at{R"((.+?) *(?:@|from) *(.+))"};
  std::smatch parts;
  std::optional<double> speed_m_s;
  std::optional<double> from_deg;
  if (std::regex_match(text, parts, metar)) {
    // It must be flown in its gusts too.
    speed_m_s = to_quantity(parts.str(parts[3].matched ? 3 : 2) + parts.str(4), Dimension::speed);
    from_deg = to_number(parts.str(1));
  } else if (std::regex_match(text, parts, at)) {
    speed_m_s = to_quantity(parts.str(1), Dimension::speed);
    from_deg = wind_bearing_deg(parts.str(2));
  } else if (text == "calm" || to_quantity(text, Dimension::speed) == 0) {
    return Wind{};
  }
  if (!speed_m_s || !from_deg) return std::nullopt;
  return Wind{*speed_m_s, *from_deg};
}

/// What blows across a fifth of the lanes' length, or more. One pass along a wall does not count.
double crosswind_m_s(const Plan& plan, const Wind& wind) {
  std::multimap<double, double, std::greater<>> lengths_m;
  double total_m = 0;
  for (const Sortie& sortie : plan.sorties) {
    for (std::size_t i = 1; i < sortie.waypoints.size(); ++i) {
      if (!is_work(sortie.waypoints[i].leg)) continue;
      const Point way = sortie.waypoints[i].position() - sortie.waypoints[i - 1].position();
      total_m += lengths_m.emplace(std::abs(cross(unit(way), wind.velocity())), norm(way))->second;
    }
  }
  double windier_m = 0;
  for (const auto& [across_m_s, length_m] : lengths_m) {
    windier_m += length_m;
    if (5 * windier_m >= total_m) return across_m_s;
  }
  return 0;
}

std::optional<std::string> roll_warning(const job::Basis& basis, const Plan& plan) {
  // ArduCopter's simulated quad leans 14.5 degrees into 6 m/s.
  constexpr double kSlopePerMS = 0.043;
  constexpr double kHarmlessDeg = 5;
  const double slope = kSlopePerMS * crosswind_m_s(plan, basis.options.wind);
  const double roll_deg = std::atan(slope) / kRadiansPerDegree;
  if (roll_deg < kHarmlessDeg) return std::nullopt;
  const std::optional<Altitude>& altitude = basis.request.altitude;
  return join(
      "the crosswind rolls a multicopter by some ", fixed(roll_deg, 0),
      " degrees, and a fixed sensor with it",
      altitude ? join(", which then looks ", fixed(slope * altitude->height_m, 1), " m to the side")
               : "",
      "; use a gimbal, or lay the lanes along the wind with --angle ",
      brief(std::fmod(basis.options.wind.from_deg, 180)));
}

std::optional<std::string> power_warning(const job::Basis& basis) {
  const PlannerOptions& options = basis.options;
  const SortieLimits& limits = basis.request.limits;
  if (!limits.battery_wh && !limits.max_flight_time_s && options.cost != Cost::energy)
    return std::nullopt;
  if (!options.power || options.power->level.size() == 1) {
    return "the aircraft's power is not known against its airspeed, so flying into the wind is "
           "taken to cost no more; "
           "raise --reserve, or measure it with boustro fit";
  }
  const double airspeed_m_s = std::min(options.speed + options.wind.speed_m_s,
                                       options.max_airspeed_m_s.value_or(kInfinity));
  const double known_m_s = options.power->level.back().airspeed_m_s;
  if (airspeed_m_s <= known_m_s) return std::nullopt;
  return join("into the wind the airspeed is ", brief(airspeed_m_s),
              " m/s, and the power is known up to ", brief(known_m_s),
              "; it may take more there, so lower --speed or raise --reserve");
}

std::optional<std::string> headway_warning(const PlannerOptions& options) {
  constexpr double kSurelyFlownMS = 10;  // ArduCopter's simulated quad holds 9, and lags at 12.
  const double airspeed_m_s = options.speed + options.wind.speed_m_s;
  if (!options.motion || options.max_airspeed_m_s || airspeed_m_s <= kSurelyFlownMS)
    return std::nullopt;
  return join("into the wind it needs an airspeed of ", brief(airspeed_m_s),
              " m/s, and an aircraft that has less flies longer than planned; "
              "state its max_airspeed_m_s in an --aircraft file");
}

/// Until it is up, an autopilot has not learnt the wind. The allowance is for the flight after
/// that.
std::optional<std::string> drift_warning(const job::Basis& basis, const Plan& plan) {
  constexpr double kDriftS = 0.15;  // In ArduCopter's simulator: docs/promises.md.
  if (!basis.options.motion) return std::nullopt;
  const double drift_m = kDriftS * basis.options.wind.speed_m_s;
  const double needed_m = basis.options.wall_distance + drift_m;
  const ClearanceJudge judge{basis.free_space};
  for (const Sortie& sortie : plan.sorties) {
    for (const Point pad :
         {sortie.waypoints.front().position(), sortie.waypoints.back().position()}) {
      const double room_m = basis.free_space.contains(pad)
                                ? judge.clearance_m({pad, pad}, needed_m)
                                : judge.zone_clearance_m({pad, pad}, needed_m);
      if (room_m >= needed_m) continue;
      return join("the wind pushes it some ", fixed(drift_m, 1), " m as it takes off or lands at ",
                  basis.georeference.position_namer()(pad), "; give a --pad that is ",
                  fixed(needed_m, 1), " m from every wall");
    }
  }
  return std::nullopt;
}

}  // namespace

Wind wind_in(const std::string& text, const io::AircraftData& aircraft) {
  constexpr std::size_t kLongest = 60;
  constexpr double kGaleMS = 17.2;  // Beaufort 8.
  const std::optional<Wind> wind =
      text.size() > kLongest ? std::nullopt : wind_as_typed(lower_case(trimmed(text)));
  if (!wind || !(wind->speed_m_s >= 0 && wind->from_deg >= 0 && wind->from_deg <= 360)) {
    throw InputError(
        join("--wind is ", excerpt(text),
             "; give its speed and where it comes from, like 7@270, 14kn@W or 27014KT"));
  }
  const bool is_stated = aircraft.max_wind_m_s.has_value();
  if (wind->speed_m_s > aircraft.max_wind_m_s.value_or(kGaleMS)) {
    throw InputError(
        join("the wind (--wind) is ", brief(wind->speed_m_s), " m/s, and ",
             is_stated ? join(aircraft.name, " flies against ", *aircraft.max_wind_m_s, " at most")
                       : "no usual drone flies against a gale",
             "; wait for less, or check that the speed comes first, in m/s",
             is_stated ? "" : ", or state max_wind_m_s in an --aircraft file"));
  }
  return *wind;
}

std::vector<std::string> wind_warnings(const job::Settings& given, const job::Basis& basis,
                                       const Plan& plan) {
  if (basis.options.wind.speed_m_s == 0 || basis.options.wing || plan.sorties.empty()) return {};
  std::vector<std::string> warnings;
  for (const std::optional<std::string>& one :
       {power_warning(basis), headway_warning(basis.options), drift_warning(basis, plan)}) {
    if (one) warnings.push_back(*one);
  }
  if (basis.options.sprayer) {
    warnings.emplace_back(
        "spray drifts with the wind, and the swath is planned right below the aircraft; check what "
        "lies downwind");
  } else if (const std::optional<std::string> roll = roll_warning(basis, plan);
             roll && !given.camera) {
    warnings.push_back(*roll);
  }
  return warnings;
}

}  // namespace boustro::detail
