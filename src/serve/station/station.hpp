#pragma once

#include <thread>

#include "boustro/job/preflight.hpp"
#include "serve/station/flight_logs.hpp"

namespace boustro::serve {

/// The map's link to an aircraft, on a thread of its own. Its functions throw Refusal.
class Station {
 public:
  /// The address is the command line's. Nothing that the page sends becomes a part of it.
  Station(std::string address, const Store& store) : address_(std::move(address)), logs_(store) {}

  /// It tries again whenever the link breaks, until disconnect().
  void connect();
  void disconnect();
  /// Begins to check a .plan against the aircraft, and to upload it. status() tells how that goes.
  void send(std::string name, std::string plan);

  /// As web/types.d.ts has LinkStatus.
  [[nodiscard]] nlohmann::json status() const;
  nlohmann::json take_flights() { return logs_.take(); }

 private:
  struct Delivery {
    enum class Stage { waiting, sending, sent, failed };

    std::string name;
    std::string plan;
    Stage stage = Stage::waiting;
    double share = 0;
    std::vector<std::string> messages{};
  };

  void keep_linked(const std::stop_token& stop);
  void follow(link::Link& aircraft);
  void deliver(link::Link& aircraft, const std::string& plan);
  /// Runs the edit of what status() tells.
  void tell(const std::function<void()>& edit);
  [[nodiscard]] bool is_heard() const;

  std::string address_;
  FlightLogs logs_;
  mutable std::mutex mutex_;
  bool is_wanted_ = false;
  /// Why there is no link, if it has failed.
  std::string failure_;
  /// The last that was heard.
  std::optional<link::Telemetry> telemetry_;
  job::OnThePad on_pad_;
  std::optional<Delivery> delivery_;
  std::mutex switching_;
  std::jthread thread_;
};

}  // namespace boustro::serve
