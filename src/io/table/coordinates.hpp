#pragma once

#include <optional>
#include <string_view>

#include "boustro/geometry/point.hpp"

/// Positions as people write them. Each function gives nothing for text that it cannot read.
namespace boustro::detail {

struct Angle {
  /// With the sign of its compass letter.
  double degrees;
  /// N, S, E, W, or 0 for none.
  char letter = 0;

  [[nodiscard]] bool is_latitude() const { return letter == 'N' || letter == 'S'; }
  [[nodiscard]] bool is_longitude() const { return letter == 'E' || letter == 'W'; }
};

/// "46.5", "46,5° S", "46°30'01.8\"N", "N 46 30.03", "46:30:01.8", or NMEA's "4630.030 N".
std::optional<Angle> to_angle(std::string_view text);

/// The letter of "S", "south" or "Süd". 0 for anything else, and so for "O": Ost, or Ouest?
char compass_letter(std::string_view text);

enum class AxisOrder { unknown, lat_lon, lon_lat };

/// Longitude and latitude from MGRS, or from two angles. Compass letters settle their order.
std::optional<Point> to_place(std::string_view text, AxisOrder order);

/// The EPSG code of a UTM zone like "32T" or "19 south", at that northing. "32S" is both a band in
/// the north and a zone in the south, so it gives nothing where the northing fits both.
std::optional<int> utm_code(std::string_view zone, double northing_m);

/// Longitude and latitude from a position in the zone of that code, and back. Throw InputError.
Point from_utm(int code, Point position);
Point to_utm(int code, Point place);
bool is_utm_code(int code);

}  // namespace boustro::detail
