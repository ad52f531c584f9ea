#pragma once

#include "io/table/rows.hpp"

namespace boustro::detail {

/// What a column holds.
enum class Field {
  other,
  // A position is one of these pairs or single cells.
  latitude,
  longitude,
  x,
  y,
  lat_lon,
  lon_lat,
  coordinates,  ///< In one cell and in no stated order: MGRS, or with compass letters.
  wkt,
  // These qualify it.
  minutes,
  seconds,
  hemisphere,
  zone,
  unit,
  system,
  // These tell rings apart.
  ring,
  name,
  // These are a log's.
  time,
  fix,
  satellites,
  height,
};

/// A header is a word for its field, with any of: a unit, a hemisphere, and words that change
/// nothing. "GPS_Lat (°S)" and "Rechtswert [ft]" are both read so.
struct Column {
  Column() = default;
  explicit Column(std::string_view text);

  std::string header;
  Field field = Field::other;
  /// Of several columns for one field the lowest is taken: "Latitude" before "Gga Latitude".
  int rank = 0;
  /// In metres, degrees or seconds.
  std::optional<double> unit{};
  /// For a coordinate, -1 if it counts south or west.
  double sign = 1;
  /// For minutes, seconds and hemispheres: latitude or longitude, if it says which.
  Field axis = Field::other;
  /// An EPSG code in the header.
  std::string system{};
  /// Whether it has words that might change the meaning, and are not known.
  bool has_unknown_words = false;

  /// "Track" is a course in degrees as often as a name.
  [[nodiscard]] bool may_be_course() const;
};

/// The rank of a word that means a size too, like "Breite".
inline constexpr int kDoubtfulRank = 3;

}  // namespace boustro::detail
