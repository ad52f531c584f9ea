#pragma once

#include <stop_token>
#include <thread>

namespace boustro::cli {

/// While it lives, Ctrl-C requests a stop. A second Ctrl-C ends the program.
class Interrupt {
 public:
  Interrupt();
  ~Interrupt();
  Interrupt(const Interrupt&) = delete;
  Interrupt& operator=(const Interrupt&) = delete;

  [[nodiscard]] std::stop_token token() const { return source_.get_token(); }

 private:
  std::stop_source source_;
  std::jthread watcher_;
};

}  // namespace boustro::cli
