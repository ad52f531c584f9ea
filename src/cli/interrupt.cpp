#include "cli/interrupt.hpp"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <csignal>

namespace boustro::cli {
namespace {

// A signal handler may do no more than set this. A thread passes it on.
std::atomic<bool> was_interrupted{false};

void on_interrupt(int signal) {
  was_interrupted = true;
  std::signal(signal, SIG_DFL);
}

}  // namespace

Interrupt::Interrupt(std::vector<int> signals)
    : signals_(std::move(signals)), watcher_([this](const std::stop_token& done) {
        std::mutex mutex;
        std::unique_lock lock{mutex};
        std::condition_variable_any sleeper;
        while (!done.stop_requested()) {
          if (was_interrupted) source_.request_stop();
          sleeper.wait_for(lock, done, std::chrono::milliseconds{20}, [] { return false; });
        }
      }) {
  for (const int signal : signals_) std::signal(signal, on_interrupt);
}

Interrupt::~Interrupt() {
  for (const int signal : signals_) std::signal(signal, SIG_DFL);
}

}  // namespace boustro::cli
