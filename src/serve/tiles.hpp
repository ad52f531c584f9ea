#pragma once

#include <mutex>

#include "io/temporary_folder.hpp"
#include "serve/worker_process.hpp"

namespace boustro::serve {

/// Cuts the user's own imagery into tiles, through one worker that keeps it open.
class Tiles {
 public:
  explicit Tiles(std::filesystem::path uploads) : uploads_(std::move(uploads)) {}

  /// Of the web's usual grid. Throws Refusal.
  std::string png(const std::string& id, const std::string& name, int zoom, int column, int row);

 private:
  std::filesystem::path uploads_;
  std::timed_mutex mutex_;
  std::string open_id_;
  std::optional<detail::TemporaryFolder> folder_;
  std::optional<WorkerProcess> worker_;
};

}  // namespace boustro::serve
