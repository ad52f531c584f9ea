#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "boustro/motion/waypoint.hpp"
#include "boustro/vehicle/power.hpp"

namespace boustro {

/// A flight with what it drew from the battery.
struct MeteredFlight {
  struct Reading {
    double time_s;
    double watts;
  };

  /// Each with its time.
  std::vector<Waypoint> fixes{};
  /// In order, and by the same clock.
  std::vector<Reading> readings{};
};

struct PowerFit {
  Power power{};
  /// Those that were long enough to count.
  std::size_t flights = 0;
  /// How far off a flight's energy is, as a share, when the fit is made without that flight.
  /// Nothing for a single flight.
  std::optional<double> mean_error{};
  std::optional<double> worst_error{};
  /// Why the model is simpler than it could be.
  std::vector<std::string> warnings{};
};

/// The richest model that predicts the flights left out of it better: a constant, then terms for
/// climbing and accelerating, then a curve against speed. It takes the air to be still.
/// Throws InputError if no flight has some seconds in the air.
PowerFit fit_power(std::span<const MeteredFlight> flights);

}  // namespace boustro
