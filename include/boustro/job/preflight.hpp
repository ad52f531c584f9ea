#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "boustro/io/mission.hpp"

namespace boustro::job {

/// What an aircraft has told of itself.
struct OnThePad {
  io::Autopilot autopilot = io::Autopilot::ardupilot;
  bool is_wing = false;
  /// Those of parameters_to_ask() that it has answered.
  std::map<std::string, double> parameters{};
  /// Where it stands, if it has said.
  std::optional<io::LonLat> position{};

  /// As --params reads them.
  [[nodiscard]] std::string parameter_file() const;
};

struct Preflight {
  /// Why that aircraft must not fly the mission.
  std::vector<std::string> faults{};
  std::vector<std::string> warnings{};
};

/// The names that bear on a plan or a mission, in every version of that autopilot.
std::vector<std::string> parameters_to_ask(io::Autopilot autopilot, bool is_wing);

/// Flies a .plan or a .waypoints in the model of that aircraft, against the file's own fence and
/// the aircraft's limits. The site is not at hand, so only `verify` can tell the wall distance and
/// the coverage. Throws InputError for a bad file.
Preflight preflight(const std::filesystem::path& mission, const OnThePad& aircraft);

}  // namespace boustro::job
