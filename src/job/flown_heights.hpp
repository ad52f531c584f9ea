#pragma once

#include "boustro/io/read.hpp"

namespace boustro::detail {

/// The heights from which the sensor does its work.
struct WorkingHeights {
  /// With the terrain, if one is given.
  const Altitude& altitude;
  /// A camera sees less from lower down. Other sensors lose nothing there.
  bool has_floor;
  /// A wing cannot follow the terrain down into every hollow. Its review says how high it is.
  bool has_ceiling;
};

/// For each waypoint that has one. Where the terrain is not known, above the take-off point.
std::vector<std::optional<double>> heights_above_ground_m(const Sortie& sortie, Point take_off,
                                                          const Terrain& terrain);

/// Takes the legs that are flown too high or too low out of what the flights cover, and says so.
void discount_wrong_heights(const WorkingHeights& heights, std::string_view file_name,
                            io::Flights& flights);

/// Says what the heights of the sorties count from: a log's stretches from its take-off. A mission
/// that follows the terrain at the altitude is left without. Throws InputError for one at another
/// height, if heights are to be judged.
void settle_datums(const std::optional<Altitude>& altitude, std::string_view file_name,
                   bool are_judged, io::Flights& flights);

}  // namespace boustro::detail
