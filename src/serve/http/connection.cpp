#include "serve/http/connection.hpp"

#include <boost/asio/write.hpp>
#include <boost/beast/core/buffers_to_string.hpp>
#include <boost/beast/http/chunk_encode.hpp>
#include <boost/beast/http/read.hpp>
#include <boost/beast/http/string_body.hpp>
#include <boost/beast/http/write.hpp>
#include <charconv>
#include <sstream>

#include "io/read/text_input.hpp"
#include "serve/limits.hpp"
#include "serve/sockets.hpp"

namespace boustro::serve {
namespace {

namespace http = boost::beast::http;
using boost::beast::error_code;

constexpr std::size_t kBlockBytes = 1 << 16;

/// Between the slashes of a path, with "%20" as a space.
std::vector<std::string> segments_of(std::string_view path) {
  std::vector<std::string> segments;
  for (std::size_t i = 0; i < path.size(); ++i) {
    if (path[i] == '/' || segments.empty()) segments.emplace_back();
    if (path[i] == '/') continue;
    auto letter = static_cast<unsigned char>(path[i]);
    if (letter == '%' && i + 2 < path.size()) {
      std::from_chars(&path[i + 1], &path[i + 1] + 2, letter, 16);
      i += 2;
    }
    segments.back() += static_cast<char>(letter);
  }
  return segments;
}

}  // namespace

error_code Connection::await(const std::function<void(Done)>& begin) {
  error_code result = boost::asio::error::operation_aborted;
  if (stop_.stop_requested()) return result;
  stream_.expires_after(limits::kPatience);
  begin([&](error_code error, std::size_t) { result = error; });
  context_.restart();
  context_.run();
  return result;
}

Request Connection::request() {
  const auto& head = parser_.get();
  const std::string target{head.target()};
  const std::size_t mark = std::min(target.find('?'), target.size());
  Request request{.method = std::string{head.method_string()},
                  .path = segments_of(target.substr(0, mark)),
                  .query = target.substr(std::min(mark + 1, target.size())),
                  .read_body = [this](const Sink& sink) { return read_body(sink); }};
  for (const auto& field : head) {
    const auto [entry, is_new] =
        request.headers.try_emplace(detail::lower_case(std::string{field.name_string()}));
    entry->second += (is_new ? "" : ",") + std::string{field.value()};
  }
  if (const auto length = parser_.content_length()) request.body_bytes = *length;
  return request;
}

bool Connection::read_body(const Sink& sink) {
  std::string block(kBlockBytes, 0);
  received_.reserve(kBlockBytes);
  while (!parser_.is_done()) {
    http::buffer_body::value_type& room = parser_.get().body() = {block.data(), block.size()};
    const error_code error = await(
        [&](Done done) { http::async_read_some(stream_, received_, parser_, std::move(done)); });
    if ((error && error != http::error::need_buffer) ||
        !sink({block.data(), block.size() - room.size}))
      return false;
  }
  return true;
}

bool Connection::write(std::string_view bytes) {
  for (; !bytes.empty(); bytes.remove_prefix(std::min(bytes.size(), kBlockBytes))) {
    const auto block = boost::asio::buffer(bytes.substr(0, kBlockBytes));
    if (await([&](Done done) { boost::asio::async_write(stream_, block, std::move(done)); }))
      return false;
  }
  return true;
}

void Connection::send(Response response) {
  http::response<http::string_body> message;
  message.result(static_cast<unsigned>(response.status));
  message.keep_alive(false);
  message.set(http::field::content_type, response.media_type);
  for (const auto& [name, value] : response.headers) message.set(name, value);
  if (response.more) message.chunked(true);
  if (!response.more) message.content_length(response.content.size());
  if (!write((std::ostringstream{} << message.base()).str())) return;
  if (!response.more) return static_cast<void>(write(response.content));

  const auto has_gone = [&] {
    return serve::await(socket().native_handle(), POLLRDHUP, Clock::now());
  };
  for (std::optional<std::string> part = response.content; part; part = response.more()) {
    if (stop_.stop_requested() || has_gone()) return;
    // A chunk of no length would end the answer.
    if (!part->empty() &&
        !write(boost::beast::buffers_to_string(http::make_chunk(boost::asio::buffer(*part)))))
      return;
  }
  response.more = nullptr;  // The client may ask for the next at once.
  write(boost::beast::buffers_to_string(http::make_chunk_last()));
}

/// Closing on unread bytes would reset the connection, and the client would never see a refusal.
void Connection::linger() {
  error_code ignored;
  socket().shutdown(boost::asio::socket_base::shutdown_send, ignored);
  const Clock::time_point deadline = Clock::now() + std::chrono::milliseconds{500};
  while (Clock::now() < deadline && socket().is_open() &&
         receive(socket().native_handle(), deadline)) {
  }
}

void Connection::serve(const Handler& handler, const std::stop_token& stop) {
  stop_ = stop;
  const std::stop_callback hang_up{
      stop, [this] { boost::asio::post(context_, [this] { stream_.close(); }); }};
  error_code error;
  socket().set_option(boost::asio::ip::tcp::no_delay{true}, error);
  parser_.header_limit(limits::kHeadBytes);
  parser_.body_limit(std::numeric_limits<std::uint64_t>::max());  // Each route has its own.
  error = await(
      [&](Done done) { http::async_read_header(stream_, received_, parser_, std::move(done)); });
  if (!error) send(handler(request()));
  linger();
}

}  // namespace boustro::serve
