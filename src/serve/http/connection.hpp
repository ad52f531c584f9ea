#pragma once

#include <boost/asio/io_context.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/core/tcp_stream.hpp>
#include <boost/beast/http/buffer_body.hpp>
#include <boost/beast/http/parser.hpp>
#include <stop_token>

#include "serve/http/messages.hpp"

namespace boustro::serve {

/// One client. Only Beast's asynchronous calls have a time limit, so each connection has a context
/// of its own, in which it waits for them.
class Connection {
 public:
  boost::asio::ip::tcp::socket& socket() { return stream_.socket(); }

  /// Hangs up on a head that is too long, too slow or no HTTP.
  void serve(const Handler& handler, const std::stop_token& stop);

 private:
  using Done = std::function<void(boost::beast::error_code, std::size_t)>;

  /// Begins the operation, and waits for it with the usual patience.
  boost::beast::error_code await(const std::function<void(Done)>& begin);
  Request request();
  bool read_body(const Sink& sink);
  bool write(std::string_view bytes);
  void send(Response response);
  void linger();

  boost::asio::io_context context_{1};
  boost::beast::tcp_stream stream_{context_};
  boost::beast::flat_buffer received_;
  boost::beast::http::request_parser<boost::beast::http::buffer_body> parser_;
  std::stop_token stop_;
};

}  // namespace boustro::serve
