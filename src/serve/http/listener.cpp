#include "serve/http/listener.hpp"

#include <fcntl.h>

#include <boost/asio/thread_pool.hpp>
#include <semaphore>

#include "serve/http/connection.hpp"
#include "serve/limits.hpp"

namespace boustro::serve {

using boost::asio::ip::tcp;

struct Listener::Parts {
  boost::asio::io_context context;
  tcp::acceptor acceptor{context};
};

Listener::Listener() : parts_(std::make_unique<Parts>()) {}
Listener::~Listener() = default;

bool Listener::bind(int port) {
  try {
    parts_->acceptor = {
        parts_->context,
        {boost::asio::ip::address_v4::loopback(), static_cast<std::uint16_t>(port)}};
  } catch (const boost::system::system_error&) {
    return false;
  }
  // A browser that is started from here must not keep the port.
  return fcntl(parts_->acceptor.native_handle(), F_SETFD, FD_CLOEXEC) == 0;
}

int Listener::port() const { return parts_->acceptor.local_endpoint().port(); }

void Listener::run(const Handler& handler, const std::stop_token& stop) {
  auto& [context, acceptor] = *parts_;
  // Further clients wait in the system's queue, where they cost nothing.
  std::counting_semaphore<> free_threads{limits::kConnections};
  boost::asio::thread_pool threads{limits::kConnections};
  const std::stop_callback close{
      stop, [this] { boost::asio::post(parts_->context, [this] { parts_->acceptor.close(); }); }};
  while (!stop.stop_requested()) {
    free_threads.acquire();
    auto connection = std::make_shared<Connection>();
    acceptor.async_accept(connection->socket(), [](boost::system::error_code) {});
    context.restart();
    context.run();
    boost::asio::post(threads, [&, connection = std::move(connection)] {
      if (connection->socket().is_open()) connection->serve(handler, stop);
      free_threads.release();
    });
  }
  threads.join();
}

}  // namespace boustro::serve
