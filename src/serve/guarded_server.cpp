#include "serve/guarded_server.hpp"

#include "boustro/support/detail/text.hpp"
#include "serve/connection.hpp"
#include "serve/limits.hpp"

namespace boustro::serve {
namespace {

using detail::join;

/// In a time that does not tell how much of it was right.
bool begins_with_secret(std::string_view text, std::string_view secret) {
  if (text.size() < secret.size()) return false;
  int differences = 0;
  for (std::size_t i = 0; i < secret.size(); ++i) differences |= text[i] ^ secret[i];
  return differences == 0;
}

void refuse(const httplib::Request& request, httplib::Response& response,
            std::exception_ptr thrown) {
  Refusal refusal{500, "the server could not do that; try again"};
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const Refusal& own) {
    refusal = own;
  } catch (const InputError& error) {
    refusal = {400, error.what()};
  } catch (const std::exception&) {  // Its message may name a path.
  }
  response.status = refusal.status;
  // A tab from before a restart is read by a person.
  if (request.get_header_value("Accept").starts_with("text/html")) {
    return response.set_content("This page of boustro is out of date: " + refusal.reason + ".",
                                "text/plain; charset=utf-8");
  }
  answer(response, {{"error", refusal.reason}});
}

/// Bodies are plain bytes both ways. Compressing for loopback only takes time.
void make_plain(httplib::Request& request) {
  request.ranges.clear();
  for (const char* name : {"Accept-Encoding", "Content-Type"}) request.headers.erase(name);
}

}  // namespace

void answer(httplib::Response& response, const nlohmann::json& body) {
  response.set_content(body.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace),
                       "application/json");
}

GuardedServer::GuardedServer() {
  new_task_queue = [] { return new httplib::ThreadPool{limits::kConnections}; };
  // In place of httplib's SO_REUSEPORT, which would let another program share the port.
  set_socket_options([](socket_t socket) {
    const int yes = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  });
  set_tcp_nodelay(true);
  set_default_headers({{"X-Content-Type-Options", "nosniff"},
                       {"Referrer-Policy", "strict-origin"},
                       {"Cross-Origin-Resource-Policy", "same-origin"},
                       {"Cache-Control", "no-store"}});
  set_exception_handler(refuse);
  set_pre_routing_handler([this](const httplib::Request& request, httplib::Response&) {
    if (!is_own_page(request))
      throw Refusal{
          403,
          "open the address that boustro serve printed when it last started. Your work is there"};
    check_body(request);
    return HandlerResponse::Unhandled;
  });
  set_post_routing_handler([](const httplib::Request&, httplib::Response& response) {
    if (!response.has_header("Content-Security-Policy"))
      response.set_header("Content-Security-Policy", "default-src 'none'; sandbox");
  });
}

bool GuardedServer::bind(int port) {
  constexpr const char* kLoopback = "127.0.0.1";
  port_ = port == 0 ? bind_to_any_port(kLoopback) : (bind_to_port(kLoopback, port) ? port : -1);
  // httplib's queue of five drops some of a page's first requests, which then wait a second.
  return port_ > 0 && ::listen(svr_sock_, SOMAXCONN) == 0;
}

std::string GuardedServer::url() const { return join("http://127.0.0.1:", port_, root_); }

std::string GuardedServer::route(std::string_view pattern) const { return join(root_, pattern); }

bool GuardedServer::process_and_close_socket(socket_t socket) {
  Connection connection{socket};
  bool is_closed = false;
  return connection.await_head() && process_request(connection, true, is_closed, make_plain);
}

bool GuardedServer::is_own_page(const httplib::Request& request) const {
  const std::string host = request.get_header_value("Host");
  const std::string port = port_ == 80 ? "" : join(":", port_);
  const std::size_t origins = request.get_header_value_count("Origin");
  return begins_with_secret(request.path, root_) && request.get_header_value_count("Host") == 1 &&
         (host == "127.0.0.1" + port || host == "localhost" + port) &&
         (origins == 0 || (origins == 1 && request.get_header_value("Origin") == "http://" + host));
}

void GuardedServer::check_body(const httplib::Request& request) const {
  const bool has_body = request.method == "PUT" || request.method == "POST";
  if (!has_body && request.method != "GET" && request.method != "DELETE")
    throw Refusal{405, "the method is not known here"};
  const std::string length = request.get_header_value("Content-Length");
  std::uint64_t bytes = 0;
  const auto [end, error] = std::from_chars(length.data(), length.data() + length.size(), bytes);
  const bool is_stated = error == std::errc{} && end == length.data() + length.size();
  if (request.has_header("Transfer-Encoding") || request.has_header("Content-Encoding") ||
      (!is_stated && (has_body || !length.empty())))
    throw Refusal{411, "a body must state its length, and come as it is"};
  const bool is_upload = request.method == "PUT" && request.path.starts_with(route("files/"));
  const std::uint64_t most = is_upload ? limits::kUploadBytes : limits::kBodyBytes;
  if (bytes > most) {
    throw Refusal{413, join("it is larger than the limit of ", most >> 20,
                            " MB; cut it down to this site, or use boustro plan")};
  }
}

}  // namespace boustro::serve
