#pragma once

#include <httplib.h>

#include <nlohmann/json.hpp>

#include "serve/names.hpp"

namespace boustro::serve {

/// Thrown by a handler, to answer with that status and a sentence for the pilot.
struct Refusal {
  int status;
  std::string reason;
};

void answer(httplib::Response& response, const nlohmann::json& body);

/// A server on loopback that lets only its own page in. No handler sees any other request, nor a
/// body past its limit.
class GuardedServer : public httplib::Server {
 public:
  GuardedServer();

  /// Port 0 takes any free one. False if it is taken.
  bool bind(int port);
  [[nodiscard]] std::string url() const;
  /// The pattern of a route, behind the token.
  [[nodiscard]] std::string route(std::string_view pattern) const;

 private:
  bool process_and_close_socket(socket_t socket) override;
  [[nodiscard]] bool is_own_page(const httplib::Request& request) const;
  void check_body(const httplib::Request& request) const;

  std::string root_ = "/" + random_id() + "/";
  int port_ = 0;
};

}  // namespace boustro::serve
