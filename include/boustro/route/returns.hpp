#pragma once

#include <optional>
#include <vector>

#include "boustro/geometry/polygon.hpp"
#include "boustro/motion/waypoint.hpp"

namespace boustro {

/// A waypoint of a way home that a mission holds beside its route.
struct HomewardPoint {
  Waypoint waypoint{};
  /// The index of the one that follows. The aircraft lands at one that has none.
  std::optional<std::size_t> next{};
  /// A return begins with a straight leg to the nearest entry.
  bool is_entry = false;
};

/// What happens if a sortie is broken off, as when its link is lost.
struct Returns {
  /// Above its take-off point: the least at which a straight return from any point of it clears
  /// the terrain, the surface and each zone that has a height. It is never below the altitude.
  double height_m = 0;
  /// Where no height will do, as that return would pass within the wall distance of a zone that has
  /// none or leave the fence, and their share of the route's time.
  std::vector<Path> exposed{};
  double exposed_share = 0;
  /// ArduCopter's landing sequences, which lead home round all zones. Empty if it has none.
  std::vector<HomewardPoint> sequences{};
  /// The most by which a return, straight or by those, lands later than the sortie would.
  double overrun_s = 0;
};

}  // namespace boustro
