#include "boustro/link/channel.hpp"

// Boost 1.74's Asio uses this without including it.
#include <utility>
//
#include <boost/asio/connect.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/ip/udp.hpp>
#include <boost/asio/serial_port.hpp>
#include <boost/asio/write.hpp>
#include <regex>

#include "boustro/support/detail/text.hpp"
#include "io/read/text_input.hpp"

namespace boustro::link {
namespace {

namespace asio = boost::asio;
using detail::join;
using ErrorCode = boost::system::error_code;

/// Gives each of Asio's calls a time limit, and turns its failures into ours.
template <class Port>
requires std::constructible_from<Port, asio::io_context&>
class TimedChannel : public Channel {
 protected:
  explicit TimedChannel(std::string address) : address_(std::move(address)) {}

  /// `begin` starts a call with the handler that it is given. False if that takes too long.
  template <class Begin>
  bool finishes(Seconds longest, Begin begin) {
    ErrorCode outcome;
    begin([&](const ErrorCode& error, const auto& result) {
      outcome = error;
      if constexpr (std::is_integral_v<std::remove_reference_t<decltype(result)>>)
        received_ = result;
    });
    events_.restart();
    if (events_.run_for(std::chrono::ceil<std::chrono::milliseconds>(longest));
        !events_.stopped()) {
      port_.cancel();
      events_.run();
    }
    if (outcome && outcome != asio::error::operation_aborted) fail(outcome.message());
    return !outcome;
  }

  [[noreturn]] void fail(std::string_view cause) const {
    throw LinkError(join("the link to ", address_, " has failed: ", cause,
                         "; check the cable or the radio, and that no other program holds it"));
  }

  asio::io_context events_;
  Port port_{events_};
  std::array<char, 65536> buffer_{};
  std::size_t received_ = 0;

 private:
  std::string address_;
};

template <class Port>
requires std::constructible_from<Port, asio::io_context&>
class StreamChannel : public TimedChannel<Port> {
 public:
  using TimedChannel<Port>::TimedChannel;

  void send(std::string_view bytes) override {
    if (!this->finishes(kPatience, [&](auto done) {
          asio::async_write(this->port_, asio::buffer(bytes), done);
        }))
      this->fail("it takes no more");
  }

  std::string receive(Seconds longest) override {
    const bool has_come = this->finishes(longest, [&](auto done) {
      this->port_.async_read_some(asio::buffer(this->buffer_), done);
    });
    return {this->buffer_.data(), has_come ? this->received_ : 0};
  }

 protected:
  static constexpr Seconds kPatience{10};
};

class TcpChannel : public StreamChannel<asio::ip::tcp::socket> {
 public:
  TcpChannel(const std::string& address, const std::string& host, const std::string& port)
      : StreamChannel(address) {
    const auto places = asio::ip::tcp::resolver{events_}.resolve(host, port);
    if (!finishes(kPatience, [&](auto done) { asio::async_connect(port_, places, done); }))
      fail("nothing answers there");
    port_.set_option(asio::ip::tcp::no_delay{true});
  }
};

class SerialChannel : public StreamChannel<asio::serial_port> {
 public:
  SerialChannel(const std::string& address, const std::string& device, unsigned baud)
      : StreamChannel(address) {
    port_.open(device);
    port_.set_option(asio::serial_port::baud_rate{baud});
  }
};

class UdpChannel : public TimedChannel<asio::ip::udp::socket> {
 public:
  UdpChannel(const std::string& address, const std::string& host, const std::string& port)
      : TimedChannel(address) {
    port_ = {events_, asio::ip::udp::resolver{events_}.resolve(host, port).begin()->endpoint()};
  }

  void send(std::string_view bytes) override {
    ErrorCode lost;  // As any datagram may be.
    if (peer_) port_.send_to(asio::buffer(bytes), *peer_, 0, lost);
  }

  std::string receive(Seconds longest) override {
    asio::ip::udp::endpoint sender;
    if (!finishes(longest, [&](auto done) {
          port_.async_receive_from(asio::buffer(buffer_), sender, done);
        }))
      return {};
    if (!peer_) peer_ = sender;
    return {buffer_.data(), sender == *peer_ ? received_ : 0};
  }

 private:
  std::optional<asio::ip::udp::endpoint> peer_;
};

using Opener = std::function<std::unique_ptr<Channel>()>;

Opener opener_of(std::string_view address) {
  constexpr std::size_t kLongest = 300;
  constexpr unsigned kUsualBaud = 57600;
  static const std::regex network{R"((?:(tcp)|udp):(?://)?\[?([^\[\]/]+?)\]?:(\d{1,5}))",
                                  std::regex::icase};
  static const std::regex serial{R"(serial:(.+?)(?::(\d{3,7}))?)", std::regex::icase};
  const std::string text{address.substr(0, kLongest)};
  std::smatch parts;
  if (std::regex_match(text, parts, network) && std::stoi(parts[3]) <= UINT16_MAX) {
    const std::string host = parts[2];
    const std::string port = parts[3];
    if (parts[1].matched) return [=] { return std::make_unique<TcpChannel>(text, host, port); };
    return [=] { return std::make_unique<UdpChannel>(text, host, port); };
  }
  if (std::regex_match(text, parts, serial)) {
    const std::string device = parts[1];
    const auto baud = parts[2].matched ? static_cast<unsigned>(std::stoi(parts[2])) : kUsualBaud;
    return [=] { return std::make_unique<SerialChannel>(text, device, baud); };
  }
  throw InputError(join("the link is ", detail::excerpt(text),
                        "; give tcp:HOST:PORT, udp:HOST:PORT or serial:DEVICE[:BAUD]"));
}

}  // namespace

void check_address(std::string_view address) { opener_of(address); }

std::unique_ptr<Channel> open_channel(std::string_view address) {
  try {
    return opener_of(address)();
  } catch (const boost::system::system_error& error) {
    throw LinkError(join("cannot open ", address, ": ", error.code().message(),
                         "; check the address, and that no other program holds it"));
  }
}

}  // namespace boustro::link
