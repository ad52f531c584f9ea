#pragma once

#include <memory>
#include <stop_token>

#include "serve/http/messages.hpp"

namespace boustro::serve {

/// HTTP on 127.0.0.1, one request for each connection.
class Listener {
 public:
  Listener();
  ~Listener();
  Listener(const Listener&) = delete;
  Listener& operator=(const Listener&) = delete;

  /// Port 0 takes any free one. False if it is taken.
  bool bind(int port);
  [[nodiscard]] int port() const;

  /// Calls the handler from several threads, until it is stopped.
  void run(const Handler& handler, const std::stop_token& stop);

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace boustro::serve
