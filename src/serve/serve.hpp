#pragma once

#include <filesystem>
#include <optional>
#include <stop_token>
#include <vector>

namespace boustro::serve {

struct Options {
  std::vector<std::filesystem::path> files{};
  /// 0 takes any free one. Without it the usual one is tried first.
  std::optional<int> port{};
  bool opens_browser = true;
  /// Set where the server has run the program as its worker.
  std::optional<std::filesystem::path> worker_uploads{};
  /// Of an aircraft, as link::open_channel() takes it.
  std::optional<std::string> link{};
};

/// Prints the page's address, and serves it until a stop is requested. Throws InputError.
void run_server(const Options& options, const std::stop_token& stop);

}  // namespace boustro::serve
