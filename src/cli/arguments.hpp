#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "boustro/io/read.hpp"
#include "boustro/io/write.hpp"

namespace boustro::cli {

/// The command line, as typed. What needs the site to make sense is still text.
struct Arguments {
  bool is_verify = false;
  io::SiteFiles files;
  io::ReadOptions read;
  PlannerOptions options;
  io::MissionOptions mission;
  SortieLimits limits;
  std::vector<std::filesystem::path> outputs;
  std::vector<std::filesystem::path> paths;
  std::vector<std::filesystem::path> flown;
  std::optional<std::filesystem::path> terrain;
  std::string decomposition = "lanes";
  std::string solver = "memetic";
  std::optional<std::string> origin, start, goal, camera, flown_until, terrain_unit;
  std::optional<double> sweep_distance_m, footprint_m, fov_deg, altitude_m, gsd_cm, overlap,
      front_overlap;
  std::optional<double> climb_rate_m_s, time_limit_s;
  double photo_interval_s = 2;
  double terrain_tolerance_m = 0.5;
  double min_gap_m2 = 0;
  /// Where the command line could be read in two ways.
  std::vector<std::string> warnings;
};

/// The arguments, or the exit status if --help or --version has been answered. Throws InputError.
std::variant<Arguments, int> parse_arguments(int argc, const char* const* argv);

}  // namespace boustro::cli
