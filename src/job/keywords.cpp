#include <algorithm>

#include "boustro/job/options.hpp"

namespace boustro::job {

std::string keyword_of(std::string_view name) {
  std::string keyword{name.substr(std::min(name.find_first_not_of('-'), name.size()))};
  std::ranges::replace(keyword, '-', '_');
  return keyword;
}

std::string flag_of(Setting setting) {
  switch (setting) {
    case Setting::sweep_distance:
      return "--sweep-distance";
    case Setting::wall_distance:
      return "--wall-distance";
    case Setting::speed:
      return "--speed";
    case Setting::acceleration:
      return "--acceleration";
    case Setting::angle:
      return "--angle";
    case Setting::perimeter:
      return "--perimeter";
    case Setting::threads:
      return "--threads";
    case Setting::tracking_error:
      return "--tracking-error";
    case Setting::heading:
      return "--heading";
    case Setting::crosshatch:
      return "--crosshatch";
    case Setting::swath:
      return "--swath";
    case Setting::run_in:
      return "--run-in";
    case Setting::start:
      return "--start";
    case Setting::goal:
      return "--goal";
    case Setting::flown:
      return "--flown";
    case Setting::min_gap:
      return "--min-gap";
    case Setting::max_flight_time:
      return "--max-flight-time";
    case Setting::max_waypoints:
      return "--max-waypoints";
    case Setting::reserve:
      return "--reserve";
    case Setting::altitude:
      return "--altitude";
    case Setting::terrain:
      return "--terrain";
    case Setting::terrain_tolerance:
      return "--terrain-tolerance";
    case Setting::climb_rate:
      return "--climb-rate";
    case Setting::fence:
      return "--fence";
    case Setting::overshoot:
      return "--overshoot";
    case Setting::corridor:
      return "--corridor";
    case Setting::camera:
      return "--camera";
    case Setting::fov:
      return "--fov";
    case Setting::footprint:
      return "--footprint";
    case Setting::gsd:
      return "--gsd";
    case Setting::overlap:
      return "--overlap";
    case Setting::front_overlap:
      return "--front-overlap";
    case Setting::anchor:
      return "--anchor";
    case Setting::grid_pattern:
      return "--pattern grid";
    case Setting::lane_decomposer:
      return "--decomposition lanes";
    case Setting::memetic_solver:
      return "--solver memetic";
    case Setting::smooth_turns:
      return "--turns smooth";
    case Setting::stop_turns:
      return "--turns stop";
    case Setting::arducopter:
      return "--autopilot ardupilot";
    case Setting::heading_of_course:
      return "--heading course";
    case Setting::wind:
      return "--wind";
    case Setting::power:
      return "--aircraft";
    case Setting::battery:
      return "--battery";
    case Setting::pad:
      return "--pad";
    case Setting::dose:
      return "--dose";
    case Setting::tank:
      return "--tank";
    case Setting::surface:
      return "--surface";
    case Setting::canopy:
      return "--canopy";
    case Setting::headroom:
      return "--headroom";
    case Setting::transit_altitude:
      return "--transit-altitude";
    case Setting::max_range:
      return "--max-range";
    case Setting::surface_shift:
      return "--surface-shift";
    case Setting::surface_unit:
      return "--surface-unit";
    case Setting::terrain_unit:
      return "--terrain-unit";
    case Setting::fleet:
      return "--fleet";
    case Setting::separation:
      return "--separation";
    case Setting::swap_time:
      return "--swap-time";
    case Setting::turn_radius:
      return "--turn-radius";
    case Setting::climb_angle:
      return "--climb-angle";
    case Setting::runway:
      return "--runway";
  }
  return field_of(setting);
}

std::string reworded(std::string_view message,
                     const std::function<std::string(std::string_view)>& rename) {
  std::string result;
  for (std::size_t at = message.find("--"); at != std::string_view::npos; at = message.find("--")) {
    const std::size_t end = message.find_first_not_of("-abcdefghijklmnopqrstuvwxyz", at);
    const std::string_view name = message.substr(at, end - at);
    const bool is_option = std::ranges::find(options(), name, &Option::name) != options().end();
    result += message.substr(0, at);
    result += is_option ? rename(name) : std::string{name};
    message.remove_prefix(at + name.size());
  }
  return result += message;
}

}  // namespace boustro::job
