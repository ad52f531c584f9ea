#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <optional>

#include "boustro/geometry/point.hpp"
#include "boustro/vehicle/limits.hpp"

namespace boustro {

/// The height of the ground in metres above any one datum, or nothing where it is not known.
/// It is called from one thread at a time.
using Terrain = std::function<std::optional<double>(Point)>;

/// The fastest that an aircraft moves up and down.
struct VerticalRates {
  double climb_m_s = std::numeric_limits<double>::infinity();
  double descent_m_s = std::numeric_limits<double>::infinity();
  /// Over the last metres of a landing.
  double touch_down_m_s = std::numeric_limits<double>::infinity();
};

struct Altitude {
  /// Above the take-off point, or above the terrain if there is one.
  double height_m = 0;
  Terrain terrain{};
  /// How far the height above the terrain may stray.
  double tolerance_m = 0.5;
  /// The terrain is sampled this finely along each leg.
  double sample_step_m = 0.25;
  /// Added waypoints keep this far from each other and from stops, where the terrain allows.
  double shortest_piece_m = 0;
  /// Bounds climb and descent by slowing the leg.
  std::optional<double> climb_rate_m_s{};
  /// A mission waits this long at each stop, or the autopilot would round the corner.
  double hold_s = 1.0;
  /// The autopilot keeps to these by itself, so they cost time and no mission item.
  VerticalRates own_rates{};
};

}  // namespace boustro
