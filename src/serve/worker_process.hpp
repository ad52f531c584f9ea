#pragma once

#include <sys/types.h>

#include <filesystem>

#include "serve/sockets.hpp"

namespace boustro::serve {

/// This program, run again as a worker in `folder`. Users' files are read only there, so a job can
/// be ended at once, gives all its memory back, and cannot take the server down with it.
class WorkerProcess {
 public:
  /// Throws std::system_error.
  WorkerProcess(const std::filesystem::path& uploads, const std::filesystem::path& folder);
  /// Kills it.
  ~WorkerProcess();
  WorkerProcess(const WorkerProcess&) = delete;
  WorkerProcess& operator=(const WorkerProcess&) = delete;

  /// A task is one JSON object. If it is the last, the worker ends after it.
  void send(std::string task, bool is_last) const;
  /// Its answers are lines of JSON.
  [[nodiscard]] std::optional<std::string> answers_until(Clock::time_point deadline) const {
    return receive(socket_, deadline);
  }

 private:
  pid_t id_ = 0;
  int socket_ = -1;
};

}  // namespace boustro::serve
