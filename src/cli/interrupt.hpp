#pragma once

#include <stop_token>
#include <thread>
#include <vector>

namespace boustro::cli {

/// While it lives, each of these signals requests a stop. A second one ends the program.
class Interrupt {
 public:
  explicit Interrupt(std::vector<int> signals);
  ~Interrupt();
  Interrupt(const Interrupt&) = delete;
  Interrupt& operator=(const Interrupt&) = delete;

  [[nodiscard]] std::stop_token token() const { return source_.get_token(); }

 private:
  std::vector<int> signals_;
  std::stop_source source_;
  std::jthread watcher_;
};

}  // namespace boustro::cli
