#pragma once

#include <string>
#include <vector>

#include "boustro/site/plain_site.hpp"

namespace boustro {

/// Where the aircraft may fly and what it must cover, from a site as drawn.
struct FreeSpace {
  /// A connected part of free space, and the target in it.
  struct Piece {
    Polygon space;
    Region target;
  };

  /// Repairs the site and takes the wall distance off. Pieces smaller than the sweep distance
  /// squared are skipped, but never the largest.
  /// Throws InputError for an unusable site, and NoPlanError if nothing is left to cover.
  FreeSpace(const PlainSite& site, double wall_distance_m, double sweep_distance_m);

  /// The targets of all pieces.
  [[nodiscard]] Region target() const;

  /// Whether the point lies in a piece that is flown, to 1 mm.
  [[nodiscard]] bool contains(Point point) const;

  /// The areas less the no-fly zones.
  Region areas;
  /// The no-fly zones, with the holes of the areas.
  Region no_fly;
  /// The fence, if there is one.
  Region fence;
  /// The fence, else the areas, less the no-fly zones. The wall distance is kept from its edges.
  Region flyable;
  /// Largest first.
  std::vector<Piece> pieces;
  /// The targets of the pieces that are too small to fly, and what the site leaves out.
  Region skipped;
  std::vector<std::string> warnings;
  /// The fence that binds the leg from a take-off point too. An overshoot's does not.
  Region drawn_fence;
  /// As in PlainSite.
  std::shared_ptr<const detail::Skyline> skyline;
};

}  // namespace boustro
