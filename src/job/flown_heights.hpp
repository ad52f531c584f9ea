#pragma once

#include "boustro/io/read.hpp"

namespace boustro::detail {

/// The heights from which the sensor does its work.
struct WorkingHeights {
  /// With the terrain, if one is given.
  const Altitude& altitude;
  /// A camera sees less from lower down. Other sensors lose nothing there.
  bool has_floor;
};

/// Takes the legs that are flown too high or too low out of what the flights cover, and says so.
void discount_wrong_heights(const WorkingHeights& heights, std::string_view file_name,
                            io::Flights& flights);

}  // namespace boustro::detail
