#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>

#include "boustro/geometry/point.hpp"

namespace boustro::io {

/// Degrees on WGS 84.
struct LonLat {
  double lon = 0;
  double lat = 0;
};

/// In a site's own system, or on the globe.
using Position = std::variant<Point, LonLat>;

/// An azimuthal equidistant plane: metres east and north of an origin. It is true to a part in
/// ten million within 5 km, at the poles and across the antimeridian too.
class LocalPlane {
 public:
  /// Throws InputError unless the origin is on the globe.
  explicit LocalPlane(LonLat origin);

  [[nodiscard]] Point to_plane(LonLat place) const;
  [[nodiscard]] LonLat to_lon_lat(Point point) const;
  [[nodiscard]] LonLat origin() const { return origin_; }

 private:
  LonLat origin_;
};

/// Between some coordinate system, east or longitude first, and WGS 84. Both throw InputError.
struct Projection {
  std::function<LonLat(Point)> to_lon_lat;
  std::function<Point(LonLat)> from_lon_lat;
  bool is_geographic = false;
  /// The unit of a projected system.
  double unit_m = 1;
};

/// How a site's own coordinates, the planning plane and the globe relate.
struct Georeference {
  /// Nothing for a site in metres that has no origin.
  std::optional<LocalPlane> plane{};
  /// Nothing for a site in metres, whose own coordinates are those of the plane.
  std::optional<Projection> own{};

  [[nodiscard]] Point to_plane(Point own_position) const;
  /// Throws InputError for a place on the globe if the site has none.
  [[nodiscard]] Point locate(const Position& position) const;
  [[nodiscard]] Point to_own(Point point) const;
  /// Words a point of the plane as the user would type it, for PlainSite::name_position.
  [[nodiscard]] std::function<std::string(Point)> position_namer() const;
};

}  // namespace boustro::io
