#pragma once

#include <nlohmann/json.hpp>

#include "serve/http/messages.hpp"
#include "serve/limits.hpp"
#include "serve/names.hpp"

namespace boustro::serve {

Response answer(const nlohmann::json& body);

/// All of it. Throws Refusal if it is cut off.
std::string body_of(const Request& request);

/// Lets only the program's own page in. No route sees any other request, nor a body past its limit.
class Gate {
 public:
  explicit Gate(int port) : port_(port) {}

  [[nodiscard]] std::string url() const;

  /// `pattern` is like "GET jobs/*/*". The route finds what stood for each * in the request's path.
  void add(std::string_view pattern, Handler route,
           std::uint64_t most_body_bytes = limits::kBodyBytes);

  /// Turns whatever a route throws into an answer.
  Response operator()(const Request& request) const;

 private:
  struct Route {
    std::string method;
    std::vector<std::string> path;
    Handler handler;
    std::uint64_t most_body_bytes;
  };

  [[nodiscard]] bool is_own_page(const Request& request) const;
  [[nodiscard]] Response pass_on(Request request) const;

  std::string token_ = random_id();
  int port_;
  std::vector<Route> routes_;
};

}  // namespace boustro::serve
