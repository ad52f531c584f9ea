#include "boustro/planner/detail/flight_pieces.hpp"

#include <algorithm>

#include "boustro/geometry/detail/boundary.hpp"
#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/site/detail/inset.hpp"
#include "boustro/support/detail/text.hpp"

namespace boustro::detail {

std::vector<FreeSpace::Piece> flight_pieces(const FreeSpace& free_space, double precision_m,
                                            double spacing_m) {
  std::vector<FreeSpace::Piece> pieces;
  for (const FreeSpace::Piece& piece : free_space.pieces) {
    Region parts = inset({piece.space}, precision_m);
    if (parts.empty()) {
      throw NoPlanError(say("free space is too narrow for the rounding of a mission; lower ",
                            Setting::wall_distance));
    }
    if (parts.size() == 1) {
      pieces.push_back({parts[0], piece.target});
      continue;
    }
    std::ranges::stable_sort(parts, std::greater{},
                             [](const Polygon& part) { return area_m2(part); });
    const auto first = static_cast<std::ptrdiff_t>(pieces.size());
    Region left = piece.target;
    for (const Polygon& part : parts) {
      // Mitres reach twice as far, and must stay well within the sensor's reach.
      const Region seen = outset(part, 0.3 * (spacing_m / 2 - precision_m));
      if (Region target = intersection(left, seen); !target.empty() || &part == parts.data())
        pieces.push_back({part, std::move(target)});
      left = difference(left, seen);
    }
    for (const Polygon& neck : left) {
      const auto away_m = [&](const FreeSpace::Piece& other) {
        return distance(Boundary{{&other.space, 1}}.nearest_inside(neck.outline[0]),
                        neck.outline[0]);
      };
      std::ranges::min_element(pieces.begin() + first, pieces.end(), {}, away_m)
          ->target.push_back(neck);
    }
  }
  return pieces;
}

}  // namespace boustro::detail
