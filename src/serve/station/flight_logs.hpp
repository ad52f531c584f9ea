#pragma once

#include <fstream>
#include <mutex>
#include <nlohmann/json.hpp>

#include "boustro/link/link.hpp"
#include "serve/store.hpp"

namespace boustro::serve {

/// Keeps all that an aircraft says, in a .tlog for each flight. One begins when the last flight has
/// ended, so that it has the mission too, and outlasts any break in the link. Only one thread may
/// use stream() and note().
class FlightLogs {
 public:
  explicit FlightLogs(const Store& store) : store_(store) { begin(); }
  ~FlightLogs();
  FlightLogs(const FlightLogs&) = delete;
  FlightLogs& operator=(const FlightLogs&) = delete;

  std::ostream& stream() { return stream_; }
  /// Call it often. Throws link::LinkError if the log could not be written.
  void note(const link::Telemetry& aircraft);

  /// The flights that the page has not taken whole, as {"uploads": {NAME: ID}, "bytes": N}.
  [[nodiscard]] nlohmann::json untaken() const;
  /// Copies of those as they are now, as the page's Bundle. One that goes on is offered again.
  nlohmann::json take();

 private:
  void begin();

  const Store& store_;
  std::ofstream stream_;
  /// An upload, so that a worker can read it as it grows.
  std::filesystem::path file_;
  mutable std::mutex mutex_;
  bool has_flown_ = false;
  std::vector<std::filesystem::path> untaken_;
};

}  // namespace boustro::serve
