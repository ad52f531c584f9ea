#include "serve/worker_process.hpp"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <system_error>

#include "serve/limits.hpp"

namespace boustro::serve {

WorkerProcess::WorkerProcess(const std::filesystem::path& uploads,
                             const std::filesystem::path& folder) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
    throw std::system_error{errno, std::generic_category()};
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);
  posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
  std::array<std::string, 4> words{"boustro", "serve", "--worker", uploads.string()};
  const std::array<char*, 5> arguments{words[0].data(), words[1].data(), words[2].data(),
                                       words[3].data(), nullptr};
  const int error =
      posix_spawn(&id_, "/proc/self/exe", &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
  socket_ = ends[0];
  if (error == 0) return;
  close(socket_);
  throw std::system_error{error, std::generic_category()};
}

WorkerProcess::~WorkerProcess() {
  kill(id_, SIGKILL);
  waitpid(id_, nullptr, 0);
  close(socket_);
}

void WorkerProcess::send(std::string task, bool is_last) const {
  std::ranges::replace(task, '\n', ' ');
  if (!send_all(socket_, task + '\n', limits::kPatience) || is_last) shutdown(socket_, SHUT_WR);
}

}  // namespace boustro::serve
