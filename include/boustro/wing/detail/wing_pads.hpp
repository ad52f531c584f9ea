#pragma once

#include "boustro/problem/detail/problem.hpp"
#include "boustro/site/plain_site.hpp"
#include "boustro/vehicle/detail/turn_map.hpp"

namespace boustro::detail {

/// Where a wing's sorties in one piece of free space begin and end.
struct WingPads {
  /// Each sortie takes the best. If there is none, the piece cannot be flown.
  Path homes{};
  /// Of the first sortie and of the last, where they are given.
  std::optional<Point> start{};
  std::optional<Point> goal{};
};

/// For each piece. Where none is given, it gets one with room enough, near the first vertex of the
/// site. Throws InputError for a given one that has too little room.
std::vector<WingPads> wing_pads(const PlainSite& site, std::span<const Boundary* const> pieces,
                                const Problem& problem);

/// How much room the wing needs past the areas, and how to give it that.
Message cure_for_wing(const PlainSite& site, const Problem& problem);

}  // namespace boustro::detail
