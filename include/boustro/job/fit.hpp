#pragma once

#include <filesystem>

#include "boustro/io/equipment.hpp"
#include "boustro/io/metered.hpp"

namespace boustro::job {

struct FitSettings {
  std::vector<std::filesystem::path> logs{};
  /// As --aircraft: the one whose other figures the result keeps.
  std::optional<std::string> aircraft{};
  std::optional<std::filesystem::path> output{};
  io::ReadOptions read{};
};

struct Fitted {
  io::AircraftData aircraft{};
  PowerFit fit{};
  /// The model and its error, in words.
  std::vector<std::string> lines{};
};

/// From logs to an aircraft, and on to its file. It prints nothing. Throws InputError.
Fitted fit(const FitSettings& settings);

}  // namespace boustro::job
