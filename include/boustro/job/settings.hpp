#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "boustro/io/read.hpp"
#include "boustro/io/write.hpp"

namespace boustro::job {

enum class Command { plan, verify };

/// What the user asked for. options() describes each field, and set() fills one from text.
/// What needs the site to make sense is still text.
struct Settings {
  Command command = Command::plan;
  io::SiteFiles files{};
  io::ReadOptions read{};
  PlannerOptions options{};
  io::MissionOptions mission{};
  SortieLimits limits{};
  std::vector<std::filesystem::path> outputs{};
  std::vector<std::filesystem::path> paths{};
  std::vector<std::filesystem::path> flown{};
  std::optional<std::filesystem::path> terrain{};
  std::string decomposition = "lanes";
  std::string solver = "memetic";
  std::optional<std::string> origin{}, start{}, goal{}, camera{}, flown_until{}, terrain_unit{};
  std::optional<double> sweep_distance_m{}, footprint_m{}, fov_deg{}, altitude_m{}, gsd_cm{};
  std::optional<double> overlap{}, front_overlap{}, climb_rate_m_s{}, time_limit_s{};
  std::optional<std::filesystem::path> parameters{};
  std::optional<double> waypoint_radius_m{}, tracking_error_m{};
  double photo_interval_s = 2;
  double terrain_tolerance_m = 0.5;
  double min_gap_m2 = 0;
  /// The names of the options that set() has been given.
  std::set<std::string, std::less<>> given{};
  /// A front end's own, which go with the plan's.
  std::vector<std::string> warnings{};
  bool is_steady = false;
  std::optional<std::string> swath{}, heading{}, servo{};
  std::optional<double> run_in_m{}, overshoot_m{};
  std::optional<std::uint8_t> relay{};
  /// Extensions like ".plan". Where no output is a mission, the plan is made as if these were.
  std::vector<std::string> missions{};
  std::vector<std::filesystem::path> terrain_tiles{};
  /// If unset, the sensor and the other options choose.
  std::optional<Pattern> pattern{};
  std::optional<std::string> anchor{};
  std::optional<std::string> aircraft{}, wind{};
  std::vector<std::string> pads{};
  std::optional<double> dose_l_per_ha{};
  std::vector<std::filesystem::path> surface{}, canopy{};
  std::optional<std::string> surface_unit{};
  std::optional<double> surface_shift_m{}, headroom_m{}, transit_altitude_m{};
  /// If unset, it has them where ArduCopter's mission is a .plan.
  std::optional<bool> has_landing_sequences{};
  /// Those of a fleet that follow `aircraft`.
  std::vector<std::string> other_aircraft{};
  std::optional<std::size_t> fleet{};
  double separation_m = Separation{}.distance_m;
  double swap_time_s = Fleet{}.swap_time_s;
  /// One for each of `paths`, like "90" or "1:30".
  std::vector<std::string> launches{};
  std::optional<double> turn_radius_m{}, climb_angle_deg{};
  std::optional<std::filesystem::path> runway{};
};

}  // namespace boustro::job
