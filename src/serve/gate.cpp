#include "serve/gate.hpp"

#include "boustro/support/detail/text.hpp"
#include "io/read/text_input.hpp"

namespace boustro::serve {
namespace {

using detail::join;

/// In a time that does not tell how much of it was right.
bool is_secret(std::string_view text, std::string_view secret) {
  if (text.size() != secret.size()) return false;
  int differences = 0;
  for (std::size_t i = 0; i < secret.size(); ++i) differences |= text[i] ^ secret[i];
  return differences == 0;
}

Response refused(const Request& request, const Refusal& refusal) {
  // A tab from before a restart is read by a person.
  Response response = request.header("accept").starts_with("text/html")
                          ? Response{"This page of boustro is out of date: " + refusal.reason + ".",
                                     "text/plain; charset=utf-8"}
                          : answer({{"error", refusal.reason}});
  response.status = refusal.status;
  return response;
}

void check_body(const Request& request, std::uint64_t most_bytes) {
  const bool has_body = request.method == "PUT" || request.method == "POST";
  if (request.headers.contains("transfer-encoding") ||
      request.headers.contains("content-encoding") || (has_body && !request.body_bytes))
    throw Refusal{411, "a body must state its length, and come as it is"};
  if (request.body_bytes > most_bytes) {
    throw Refusal{413, join("it is larger than the limit of ", most_bytes >> 20,
                            " MB; cut it down to this site, or use boustro plan")};
  }
}

}  // namespace

Response answer(const nlohmann::json& body) {
  return {body.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace), "application/json"};
}

std::string body_of(const Request& request) {
  std::string body;
  const bool is_whole = request.read_body([&](std::string_view bytes) {
    body += bytes;
    return true;
  });
  if (!is_whole) throw Refusal{400, "the request was cut off; try again"};
  return body;
}

std::string Gate::url() const { return join("http://127.0.0.1:", port_, "/", token_, "/"); }

void Gate::add(std::string_view pattern, Handler route, std::uint64_t most_body_bytes) {
  const std::vector<std::string_view> words = detail::words_of(pattern, " /");
  routes_.push_back(
      {std::string{words[0]}, {words.begin() + 1, words.end()}, std::move(route), most_body_bytes});
}

bool Gate::is_own_page(const Request& request) const {
  const std::string host = request.header("host");
  const std::string port = port_ == 80 ? "" : join(":", port_);
  return request.path.size() > 1 && is_secret(request.path[0], token_) &&
         (host == "127.0.0.1" + port || host == "localhost" + port) &&
         (!request.headers.contains("origin") || request.header("origin") == "http://" + host);
}

Response Gate::pass_on(Request request) const {
  if (!is_own_page(request))
    throw Refusal{
        403,
        "open the address that boustro serve printed when it last started. Your work is there"};
  const std::vector<std::string> path{request.path.begin() + 1, request.path.end()};
  const auto fits = [](const std::string& wanted, const std::string& given) {
    return wanted == "*" || wanted == given;
  };
  const auto route = std::ranges::find_if(routes_, [&](const Route& one) {
    return one.method == request.method && std::ranges::equal(one.path, path, fits);
  });
  if (route == routes_.end()) throw Refusal{404, "there is no such page"};
  check_body(request, route->most_body_bytes);
  request.path.clear();
  for (std::size_t i = 0; i < path.size(); ++i) {
    if (route->path[i] == "*") request.path.push_back(path[i]);
  }
  return route->handler(request);
}

Response Gate::operator()(const Request& request) const {
  Response response;
  try {
    response = pass_on(request);
  } catch (const Refusal& refusal) {
    response = refused(request, refusal);
  } catch (const InputError& error) {
    response = refused(request, {400, error.what()});
  } catch (const std::exception&) {  // Its message may name a path.
    response = refused(request, {500, "the server could not do that; try again"});
  }
  response.headers.insert({{"Content-Security-Policy", "default-src 'none'; sandbox"},
                           {"X-Content-Type-Options", "nosniff"},
                           {"Referrer-Policy", "strict-origin"},
                           {"Cross-Origin-Resource-Policy", "same-origin"},
                           {"Cache-Control", "no-store"}});
  return response;
}

}  // namespace boustro::serve
