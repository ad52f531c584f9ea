#pragma once

#include "boustro/height/surface.hpp"
#include "boustro/mission/flight.hpp"

namespace boustro {

/// The terms on which an aircraft may pass over what stands on a site.
struct Overflight {
  /// It keeps this far above all that lies within `clearance_m` of its track.
  double headroom_m = 0;
  /// The planner's wall distance with its allowance, and its sweep distance.
  double clearance_m = 0;
  double sweep_distance_m = 0;
  /// A transit may climb this high above the ground, to join pieces or to save time.
  std::optional<double> transit_altitude_m{};
  /// It must cover surface_extent().
  std::optional<Surface> surface{};
  /// Where it takes off and lands. With a surface and no terrain, the flight is level at its
  /// altitude above the lowest of these, or else above an open place that is found.
  Path pads{};
};

/// The site as a flight at that altitude meets it: without the zones that it clears, and with one
/// round all of the surface that it does not. Plan and review it with the same altitude.
/// Throws InputError.
PlainSite flown_at(PlainSite site, const Altitude& altitude, Overflight terms);

}  // namespace boustro
