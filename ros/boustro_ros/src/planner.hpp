#pragma once

#include <functional>

#include "parameters.hpp"

namespace boustro::node {

/// What a node knows and does, with nothing of ROS. A failure is logged, and never thrown.
class Planner {
 public:
  struct Host {
    /// Asked at each call, so that a parameter can be changed while the node runs.
    std::function<Parameters()> parameters;
    std::function<void(Level, const std::string&)> log;
    /// Once it is false, a search ends. It may be called from any thread.
    std::function<bool()> is_running;
  };

  /// Takes the site of the parameter `polygon`, if there is one.
  Planner(Task task, Host host);

  /// If it returns false, the site and the flight are as before.
  bool set_site(Site site);
  /// If it returns false, there is no flight.
  bool plan(Vector start, Vector goal);
  [[nodiscard]] bool flag(const std::string& name, bool usual) const;

  [[nodiscard]] const std::optional<Site>& site() const { return site_; }
  [[nodiscard]] const std::optional<Flight>& flight() const { return flight_; }

 private:
  bool attempt(const std::function<void(const Parameters&)>& step) const;

  Task task_;
  Host host_;
  std::optional<Site> site_;
  std::optional<Flight> flight_;
};

}  // namespace boustro::node
