#pragma once

#include <poll.h>
#include <sys/socket.h>

#include <array>
#include <chrono>
#include <optional>
#include <string>
#include <string_view>

namespace boustro::serve {

using Clock = std::chrono::steady_clock;

/// Whether one of poll()'s events, or an error, comes by then.
inline bool await(int socket, short events, Clock::time_point deadline) {
  const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now());
  pollfd watched{socket, events, 0};
  return poll(&watched, 1, static_cast<int>(std::max<long>(left.count(), 0))) > 0;
}

/// What has come by then, which may be "". Nothing once the other side has closed.
inline std::optional<std::string> receive(int socket, Clock::time_point deadline) {
  if (!await(socket, POLLIN, deadline)) return "";
  std::array<char, 1 << 14> bytes{};
  const ssize_t count = recv(socket, bytes.data(), bytes.size(), 0);
  if (count <= 0) return std::nullopt;
  return std::string{bytes.data(), static_cast<std::size_t>(count)};
}

/// False if the other side has closed, or takes nothing for that long.
inline bool send_all(int socket, std::string_view bytes, Clock::duration patience) {
  while (!bytes.empty()) {
    if (!await(socket, POLLOUT, Clock::now() + patience)) return false;
    const ssize_t count = send(socket, bytes.data(), bytes.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
    if (count < 0 && errno != EAGAIN) return false;
    bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
  }
  return true;
}

}  // namespace boustro::serve
