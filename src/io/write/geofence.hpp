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

/// The room that an autopilot has for a fence, and what each part takes of it.
struct FenceStore {
  std::size_t points;
  std::size_t per_point = 1;
  std::size_t per_fence = 0;
  std::size_t per_polygon = 0;
  std::size_t per_circle = 1;

  static FenceStore of_px4(std::optional<std::size_t> points) { return {points.value_or(64)}; }
  /// It counts bytes, and the "70 points" of its manual are 560 of them.
  static FenceStore of_ardupilot(std::optional<std::size_t> points) {
    return {points.value_or(70), 8, 4, 2, 13};
  }

  /// How many vertices the polygons may have in all.
  [[nodiscard]] std::size_t vertices_for(std::size_t polygons, std::size_t circles) const {
    const std::size_t taken = per_fence + polygons * per_polygon + circles * per_circle;
    return points - std::min(points, (taken + per_point - 1) / per_point);
  }
};

/// The walls round one sortie, such that they fit the store. They are simplified as far as that
/// takes, but never across a leg nor by more than half a sweep distance towards forbidden ground.
/// Throws InputError if that is not enough.
Geofence geofence_for(const io::Survey& survey, const Sortie& sortie, const FlightLine& line,
                      const FenceStore& store);

}  // namespace boustro::detail
