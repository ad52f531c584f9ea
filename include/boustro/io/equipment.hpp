#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "boustro/io/mission.hpp"
#include "boustro/sweep/sensor.hpp"
#include "boustro/vehicle/power.hpp"

/// Aircraft and cameras as data. docs/aircraft.md describes their files.
namespace boustro::io {

struct AircraftData {
  std::string name{};
  /// Where its figures come from, and what a pilot should know of them.
  std::string source{};
  std::string note{};
  std::optional<Power> power{};
  std::optional<double> battery_wh{};
  /// On a full battery, with nothing held back.
  std::optional<double> endurance_s{};
  std::optional<double> reserve{};
  std::optional<double> speed_m_s{};
  std::optional<double> acceleration_m_s2{};
  std::optional<double> max_airspeed_m_s{};
  std::optional<double> max_wind_m_s{};
  std::optional<double> climb_m_s{};
  std::optional<double> descent_m_s{};
  std::optional<double> tank_l{};
  std::optional<Autopilot> autopilot{};
  std::optional<DjiModel> dji{};
  /// A bank makes it a wing, whose speed is an airspeed.
  std::optional<double> bank_deg{};
  std::optional<double> climb_deg{};
};

struct CameraData {
  std::string name{};
  std::string source{};
  std::string note{};
  Camera optics{};
  /// The shortest between two photos.
  std::optional<double> interval_s{};
};

/// By their short names, like "m350".
const std::map<std::string, AircraftData>& built_in_aircraft();
const std::map<std::string, CameraData>& built_in_cameras();

/// A short name, or the path of a .json file. They throw an InputError that names a bad key.
AircraftData find_aircraft(std::string_view name_or_file);
CameraData find_camera(std::string_view name_or_file);

/// The contents of its file.
std::string aircraft_text(const AircraftData& aircraft);

}  // namespace boustro::io
