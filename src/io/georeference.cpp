#include "boustro/io/georeference.hpp"

#include <GeographicLib/AzimuthalEquidistant.hpp>

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"

namespace boustro::io {
namespace {

const GeographicLib::AzimuthalEquidistant& azimuthal() {
  static const GeographicLib::AzimuthalEquidistant projection{GeographicLib::Geodesic::WGS84()};
  return projection;
}

LonLat checked(LonLat place) {
  if (std::abs(place.lon) <= 360 && std::abs(place.lat) <= 90) return place;
  const bool is_swapped = std::abs(place.lat) <= 180 && std::abs(place.lon) <= 90;
  throw InputError(detail::join(
      "longitude ", place.lon, ", latitude ", place.lat, " is not on the globe; ",
      is_swapped ? "latitude and longitude look swapped, so check their order"
                 : "if these are metres, name their system with --crs local or --crs EPSG:N"));
}

}  // namespace

LocalPlane::LocalPlane(LonLat origin) : origin_(checked(origin)) {}

Point LocalPlane::to_plane(LonLat place) const {
  checked(place);
  Point point;
  azimuthal().Forward(origin_.lat, origin_.lon, place.lat, place.lon, point.x, point.y);
  return point;
}

LonLat LocalPlane::to_lon_lat(Point point) const {
  LonLat place;
  azimuthal().Reverse(origin_.lat, origin_.lon, point.x, point.y, place.lat, place.lon);
  return place;
}

Point Georeference::to_plane(Point own_position) const {
  return own && plane ? plane->to_plane(own->to_lon_lat(own_position)) : own_position;
}

Point Georeference::locate(const Position& position) const {
  if (const Point* own_position = std::get_if<Point>(&position)) return to_plane(*own_position);
  if (!plane) throw InputError("it is a place on Earth, but the site is in plain metres; give X,Y");
  return plane->to_plane(std::get<LonLat>(position));
}

Point Georeference::to_own(Point point) const {
  return own && plane ? own->from_lon_lat(plane->to_lon_lat(point)) : point;
}

std::function<std::string(Point)> Georeference::position_namer() const {
  return [*this](Point point) {
    const int decimals = own && own->is_geographic ? 9 : 4;
    const Point place = to_own(point);
    return detail::fixed(place.x, decimals) + "," + detail::fixed(place.y, decimals);
  };
}

}  // namespace boustro::io
