#pragma once

#include <deque>
#include <memory>
#include <mutex>
#include <semaphore>

#include "io/temporary_folder.hpp"
#include "serve/http/messages.hpp"
#include "serve/limits.hpp"

namespace boustro::serve {

/// The jobs under way, and the files of the last few. Its functions throw Refusal.
class Jobs {
 public:
  explicit Jobs(std::filesystem::path uploads) : uploads_(std::move(uploads)) {}

  /// Streams {"job": ID} and then the worker's answers. The job ends when its client goes.
  Response start(const std::string& task);
  [[nodiscard]] std::string output(const std::string& id, const std::string& name);
  /// Its outputs can no longer be had.
  void withdraw(const std::string& id);

 private:
  class Running;
  using Folder = std::shared_ptr<const detail::TemporaryFolder>;

  std::filesystem::path uploads_;
  std::counting_semaphore<> free_places_{limits::kJobs};
  std::mutex mutex_;
  std::deque<std::pair<std::string, Folder>> kept_;
};

}  // namespace boustro::serve
