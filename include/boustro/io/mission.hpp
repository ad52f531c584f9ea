#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <vector>

#include "boustro/io/autopilot.hpp"
#include "boustro/io/georeference.hpp"
#include "boustro/planner_options.hpp"
#include "boustro/route/plan.hpp"
#include "boustro/verify/verify.hpp"

namespace boustro::io {

/// Plan with this as PlannerOptions::rounding_m for a mission: MAVLink's positions are whole
/// multiples of 1e-7 degrees, which moves them by up to 8 mm.
inline constexpr double kMissionRoundingM = 0.01;

/// A plan with what it was made from: all that a writer needs. It refers to them, and owns none.
struct Survey {
  const FreeSpace& free_space;
  const Georeference& georeference;
  const PlannerOptions& options;
  const PlanRequest& request;
  const Plan& plan;
  /// Set if the plan has only the sorties of one aircraft: that of its whole fleet.
  const Survey* whole = nullptr;
};

/// All but `fly` are flown from DJI Pilot 2.
enum class DjiModel { m3e, m3t, m3m, m30, m30t, fly, m300, m350, m4e, m4t };

/// A relay or a servo that switches a payload, in MAVLink missions.
struct PayloadSwitch {
  enum class Kind { relay, servo };

  Kind kind = Kind::relay;
  /// ArduPilot's relay from 0 or output from 1, or PX4's actuator from 1 to 4.
  int number = 0;
  /// A servo's pulses. PX4 takes 1000 to 2000 as -1 to 1.
  double on_us = 2000;
  double off_us = 1000;
};

/// The fields of MAVLink's MISSION_ITEM_INT.
struct MissionItem {
  std::uint8_t target_system = 0;
  std::uint8_t target_component = 0;
  std::uint16_t seq = 0;
  std::uint8_t frame = 0;
  std::uint16_t command = 0;
  std::uint8_t current = 0;
  std::uint8_t autocontinue = 1;
  float param1 = 0;
  float param2 = 0;
  float param3 = 0;
  float param4 = 0;
  /// Latitude, in 1e-7 degrees. The greatest value means "none", here and in `y`.
  std::int32_t x = 0;
  /// Longitude, in 1e-7 degrees.
  std::int32_t y = 0;
  float z = 0;
  std::uint8_t mission_type = 0;
};

/// The user's own. The landing begins at the runway's entry, and there may be no take-off.
struct RunwayItems {
  std::vector<MissionItem> take_off{};
  std::vector<MissionItem> landing{};
};

struct MissionOptions {
  /// By default PX4 for a .plan, and ArduPilot for .waypoints or the terrain frame.
  std::optional<Autopilot> autopilot{};
  DjiModel dji = DjiModel::m3e;
  /// Triggers the camera this often on every leg that counts for coverage.
  std::optional<double> photo_spacing_m{};
  /// Heights above the terrain, which ArduPilot then follows by rangefinder.
  bool terrain_frame = false;
  bool geofence = true;
  /// For aircraft that hold more, or less, than is usual for the format.
  std::optional<std::size_t> item_limit{};
  std::optional<std::size_t> fence_limit{};
  /// For PX4. By default a sixth of the sweep distance, from 0.5 to 2 m.
  std::optional<double> acceptance_radius_m{};
  /// It is on along the same legs as the camera.
  std::optional<PayloadSwitch> payload{};
  /// How far the camera looks ahead of straight down.
  double camera_tilt_deg = 0;
};

struct Mission {
  /// Take-off, speed, waypoints, landing and any landing sequences. ArduPilot expects a home item
  /// before these, and jumps count it.
  std::vector<MissionItem> items{};
  /// Of mission type 1.
  std::vector<MissionItem> fence{};
  /// Of mission type 2.
  std::vector<MissionItem> rally_points{};
};

/// What a .plan or a .waypoints file holds.
struct StoredMission {
  Mission mission{};
  std::optional<LonLat> home{};
  /// The one that it is for, if the file tells.
  std::optional<Autopilot> autopilot{};
};

/// Throws InputError.
StoredMission read_mission(const std::filesystem::path& file);

/// A mission for each sortie, verified again as rounded.
/// Throws InputError without a georeference or an altitude, and past the autopilot's limits.
std::vector<Mission> make_missions(const Survey& survey, const MissionOptions& options = {});
/// The same for a wing that has a Runway.
std::vector<Mission> make_missions(const Survey& survey, const MissionOptions& options,
                                   const RunwayItems& runway);

}  // namespace boustro::io
