#include "serve/connection.hpp"

#include "serve/limits.hpp"
#include "serve/sockets.hpp"

namespace boustro::serve {

Connection::~Connection() {
  // Closing on unread bytes would reset the connection, and the client would never see a refusal.
  shutdown(socket_, SHUT_WR);
  const Clock::time_point deadline = Clock::now() + std::chrono::milliseconds{500};
  while (Clock::now() < deadline && receive(socket_, deadline)) {
  }
  close(socket_);
}

bool Connection::await_head() {
  const Clock::time_point deadline = Clock::now() + limits::kPatience;
  while (received_.find("\r\n\r\n") > limits::kHeadBytes) {
    if (received_.size() > limits::kHeadBytes || Clock::now() > deadline) return false;
    const std::optional<std::string> more = receive(socket_, deadline);
    if (!more) return false;
    received_ += *more;
  }
  return true;
}

bool Connection::is_readable() const {
  return passed_on_ < received_.size() || await(socket_, POLLIN, Clock::now() + limits::kPatience);
}

bool Connection::is_writable() const { return !await(socket_, POLLRDHUP, Clock::now()); }

ssize_t Connection::read(char* bytes, std::size_t size) {
  if (passed_on_ == received_.size()) {
    received_ = receive(socket_, Clock::now() + limits::kPatience).value_or("");
    passed_on_ = 0;
    if (received_.empty()) return -1;
  }
  const std::size_t count = received_.copy(bytes, size, passed_on_);
  passed_on_ += count;
  return static_cast<ssize_t>(count);
}

ssize_t Connection::write(const char* bytes, std::size_t size) {
  return send_all(socket_, {bytes, size}, limits::kPatience) ? static_cast<ssize_t>(size) : -1;
}

}  // namespace boustro::serve
