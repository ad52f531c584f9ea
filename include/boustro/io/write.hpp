#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "boustro/io/mission.hpp"
#include "boustro/io/proof.hpp"

namespace boustro::io {

/// One aircraft of a fleet, with what its own missions are written from.
struct FleetAircraft {
  /// Like "DJI Mavic 3E", or empty.
  std::string name{};
  PlannerOptions options{};
  PlanRequest request{};
  MissionOptions mission{};
  /// The formats of mission that it flies, like ".plan". If empty, it gets each that is written.
  std::vector<std::string> formats{};
};

struct WriteOptions {
  MissionOptions mission{};
  /// Heads pictures and reports.
  std::string title = "Survey";
  /// Files that no output may replace.
  std::vector<std::filesystem::path> inputs{};
  /// Marked in pictures and reports, for a path that was only verified.
  std::vector<Violation> violations{};
  /// The rest of such a verdict.
  std::vector<std::string> broken_limits{};
  bool has_failed = false;
  /// For each aircraft, where they are unlike or have limits of their own.
  std::vector<FleetAircraft> fleet{};
  /// For a wing that has a Runway.
  RunwayItems runway{};
  /// For a verdict on logs. The report is then one for the client, and the GeoJSON has the ground
  /// that they covered.
  std::optional<Proof> proof{};
};

struct Written {
  std::vector<std::filesystem::path> files{};
  std::vector<std::string> warnings{};
};

/// Whether the extension is that of a mission, as opposed to a plan, a picture or a report.
/// Throws InputError if it names no format.
bool is_mission_file(const std::filesystem::path& file);

/// Call before planning. Throws InputError for an output that is bound to fail, and sets the
/// options and the request to what the formats need: an allowance for rounding, a shortest leg.
void prepare_outputs(const std::vector<std::filesystem::path>& outputs,
                     const Georeference& georeference, const WriteOptions& write_options,
                     PlannerOptions& options, PlanRequest& request);

/// Writes each output in the format of its extension: all of them whole, or none.
/// A mission of several sorties becomes NAME-sortie-01.EXT and so on. A fleet's becomes
/// NAME-aircraft-1-sortie-01.EXT, and comes with NAME.launch.html. Files of those names which an
/// earlier run left over get ".old" added. Throws InputError.
Written write_outputs(const std::vector<std::filesystem::path>& outputs, const Survey& survey,
                      const WriteOptions& options = {});

}  // namespace boustro::io
