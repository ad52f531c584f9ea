#pragma once

#include <filesystem>
#include <string>

namespace boustro::cli {

struct Sending {
  std::filesystem::path mission{};
  std::string address{};
};

/// Checks the mission against the aircraft, and uploads it. Throws InputError or link::LinkError.
void send(const Sending& asked);

}  // namespace boustro::cli
