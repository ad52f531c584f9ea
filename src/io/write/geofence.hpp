#pragma once

#include "io/write/flight_line.hpp"

namespace boustro::detail {

struct Geofence {
  struct Circle {
    Point centre;
    double radius_m;
  };

  /// Anticlockwise, as are the exclusions.
  Ring inclusion;
  std::vector<Ring> exclusions;
  std::vector<Circle> circles;
};

/// The walls round one sortie, in at most `limit` points. They are simplified as far as that
/// takes, but never across a leg nor by more than half a sweep distance towards forbidden ground.
/// Throws InputError if that is not enough.
Geofence geofence_for(const io::Survey& survey, const FlightLine& line, std::size_t limit);

}  // namespace boustro::detail
