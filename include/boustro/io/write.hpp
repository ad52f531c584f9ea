#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "boustro/io/mission.hpp"

namespace boustro::io {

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
/// A mission of several sorties becomes NAME-sortie-01.EXT and so on. Files of that name which an
/// earlier run left over get ".old" added. Throws InputError.
Written write_outputs(const std::vector<std::filesystem::path>& outputs, const Survey& survey,
                      const WriteOptions& options = {});

}  // namespace boustro::io
