#pragma once

#include "boustro/planner_options.hpp"
#include "job/autopilot_parameters.hpp"

/// Besides the geofence that a mission brings, an autopilot has a circle and a ceiling round home.
namespace boustro::detail {

/// How far the sorties get from where they take off, with the aircraft's straying.
struct FlightExtent {
  double farthest_m = 0;
  /// Nothing without heights.
  std::optional<double> highest_m{}, lowest_m{};
};

FlightExtent extent_of(const Plan& plan);

/// Each fence of the parameter file that the flight would breach, with the cure.
std::vector<std::string> breached_fences(const AutopilotParameters& parameters,
                                         const FlightExtent& extent);

/// The least limit to set for a flight that reaches so far.
double limit_for_m(double reach_m);

}  // namespace boustro::detail
