#pragma once

#include <array>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace boustro {

/// Something that a user sets. Later releases may add more.
enum class Setting {
  sweep_distance,
  wall_distance,
  speed,
  acceleration,
  angle,
  perimeter,
  threads,
  tracking_error,
  heading,
  crosshatch,
  swath,
  run_in,
  start,
  goal,
  flown,
  min_gap,
  max_flight_time,
  max_waypoints,
  reserve,
  altitude,
  terrain,
  terrain_tolerance,
  climb_rate,
  fence,
  overshoot,
  corridor,
  camera,
  fov,
  footprint,
  gsd,
  overlap,
  front_overlap,
  anchor,
  // One value of a setting:
  grid_pattern,
  lane_decomposer,
  memetic_solver,
  smooth_turns,
  stop_turns,
  arducopter,
  heading_of_course,
  // Whole settings again:
  wind,
  power,
  battery,
  pad,
  dose,
  tank,
  surface,
  canopy,
  headroom,
  transit_altitude,
  max_range,
  surface_shift,
  surface_unit,
  terrain_unit,
  fleet,
  separation,
  swap_time,
  turn_radius,
  climb_angle,
  runway,
};

/// What a front end calls each setting.
using Naming = std::function<std::string(Setting)>;

/// What this library calls it.
inline std::string field_of(Setting setting) {
  constexpr std::array kFields{"PlannerOptions::sweep_distance",
                               "PlannerOptions::wall_distance",
                               "PlannerOptions::speed",
                               "PlannerOptions::acceleration",
                               "PlannerOptions::angle_deg",
                               "PlannerOptions::perimeter",
                               "PlannerOptions::threads",
                               "PlannerOptions::allowance_m",
                               "PlannerOptions::heading",
                               "PlannerOptions::crosshatch_m",
                               "PlannerOptions::footprint",
                               "run_in_m()",
                               "PlanRequest::start",
                               "PlanRequest::goal",
                               "PlanRequest::flown",
                               "PlanRequest::min_gap_m2",
                               "SortieLimits::max_flight_time_s",
                               "SortieLimits::max_waypoints",
                               "SortieLimits::reserve",
                               "Altitude::height_m",
                               "Altitude::terrain",
                               "Altitude::tolerance_m",
                               "Altitude::climb_rate_m_s",
                               "Site::fence",
                               "overshoot_m",
                               "width_m",
                               "Camera",
                               "field_of_view_deg",
                               "footprint_m",
                               "ground_sample_cm",
                               "overlap",
                               "front_overlap",
                               "PlannerOptions::anchor",
                               "Pattern::grid",
                               "LaneDecomposer",
                               "MemeticGtspSolver",
                               "Turns::smooth",
                               "Turns::stop",
                               "ArduCopter",
                               "Heading{}",
                               "PlannerOptions::wind",
                               "PlannerOptions::power",
                               "SortieLimits::battery_wh",
                               "PlanRequest::pads",
                               "PlannerOptions::sprayer",
                               "SortieLimits::tank_l",
                               "Overflight::surface",
                               "Surface::is_above_ground",
                               "Overflight::headroom_m",
                               "Overflight::transit_altitude_m",
                               "SortieLimits::max_range_m",
                               "a shift of Surface::tops",
                               "the unit of Surface::tops",
                               "TerrainOptions::unit_m",
                               "PlanRequest::fleet",
                               "Separation::distance_m",
                               "Fleet::swap_time_s",
                               "Wing::turn_radius_m",
                               "Wing::climb_deg",
                               "Wing::runway"};
  static_assert(kFields.size() == static_cast<std::size_t>(Setting::runway) + 1);
  return kFields.at(static_cast<std::size_t>(setting));
}

/// A sentence for a pilot, with a blank for each setting that it speaks of.
class Message {
 public:
  Message() = default;
  Message(const char* words) : words_{words} {}
  Message(std::string words) : words_{std::move(words)} {}
  Message(Setting setting) : words_(2), settings_{setting} {}

  Message& operator+=(const Message& more) {
    words_.back() += more.words_.front();
    words_.insert(words_.end(), more.words_.begin() + 1, more.words_.end());
    settings_.insert(settings_.end(), more.settings_.begin(), more.settings_.end());
    return *this;
  }

  /// In the order of the blanks.
  [[nodiscard]] const std::vector<Setting>& settings() const { return settings_; }

  [[nodiscard]] std::string text(const Naming& name_of = field_of) const {
    std::string all = words_.front();
    for (std::size_t i = 0; i < settings_.size(); ++i) all += name_of(settings_[i]) + words_[i + 1];
    return all;
  }

 private:
  std::vector<std::string> words_{""};  // Before, between and after the blanks.
  std::vector<Setting> settings_;
};

}  // namespace boustro
