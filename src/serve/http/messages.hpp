#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace boustro::serve {

/// Thrown by a handler, to answer with that status and a sentence for the pilot.
struct Refusal {
  int status;
  std::string reason;
};

/// Takes bytes, and returns false if they could not be written.
using Sink = std::function<bool(std::string_view)>;

/// A request whose head has come. Its body is read only if a handler asks for it.
struct Request {
  std::string method{};
  /// Between the slashes, decoded.
  std::vector<std::string> path{};
  std::string query{};
  /// By their names in lower case. Several of one name are joined by commas.
  std::map<std::string, std::string, std::less<>> headers{};
  /// Nothing unless it states a length.
  std::optional<std::uint64_t> body_bytes{};
  /// Gives all of the body to the sink, or returns false.
  std::function<bool(const Sink&)> read_body{};

  [[nodiscard]] std::string header(std::string_view name) const {
    const auto found = headers.find(name);
    return found == headers.end() ? "" : found->second;
  }
};

struct Response {
  std::string content{};
  std::string media_type{};
  int status = 200;
  std::map<std::string, std::string> headers{};
  /// For content that is still being made. It gives the next part, which may be "", and nothing at
  /// the end. It is destroyed as soon as the client has gone.
  std::function<std::optional<std::string>()> more{};
};

using Handler = std::function<Response(const Request&)>;

}  // namespace boustro::serve
