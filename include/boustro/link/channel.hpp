#pragma once

#include <chrono>
#include <memory>
#include <string>
#include <string_view>

#include "boustro/support/error.hpp"

namespace boustro::link {

/// The link or the aircraft has failed. The program exits with status 4.
class LinkError : public Error {
 public:
  using Error::Error;
};

using Seconds = std::chrono::duration<double>;

/// Carries bytes to one aircraft and back, and may lose some. Both calls throw LinkError if it
/// breaks.
class Channel {
 public:
  virtual ~Channel() = default;

  virtual void send(std::string_view bytes) = 0;
  /// What has come, as soon as anything has. Empty if nothing does in that time.
  virtual std::string receive(Seconds longest) = 0;
};

/// Opens `tcp:HOST:PORT`, `serial:DEVICE[:BAUD]` at 57600 baud by default, or `udp:HOST:PORT`,
/// which listens there and keeps to whoever sends first. Throws InputError for a bad address, or
/// LinkError.
std::unique_ptr<Channel> open_channel(std::string_view address);

/// Throws the InputError that open_channel() would, and opens nothing.
void check_address(std::string_view address);

}  // namespace boustro::link
