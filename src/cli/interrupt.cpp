#include "cli/interrupt.hpp"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <csignal>

namespace boustro::cli {
namespace {

// A signal handler may do no more than set this. A thread passes it on.
std::atomic<bool> was_interrupted{false};

void on_interrupt(int /*signal*/) {
  was_interrupted = true;
  std::signal(SIGINT, SIG_DFL);
}

}  // namespace

Interrupt::Interrupt(std::optional<double> time_limit_s)
    : watcher_([this, time_limit_s,
                began = std::chrono::steady_clock::now()](const std::stop_token& done) {
        std::mutex mutex;
        std::unique_lock lock{mutex};
        std::condition_variable_any sleeper;
        while (!done.stop_requested()) {
          const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - began;
          if (was_interrupted || (time_limit_s && elapsed.count() >= *time_limit_s))
            source_.request_stop();
          sleeper.wait_for(lock, done, std::chrono::milliseconds{20}, [] { return false; });
        }
      }) {
  std::signal(SIGINT, on_interrupt);
}

Interrupt::~Interrupt() { std::signal(SIGINT, SIG_DFL); }

}  // namespace boustro::cli
