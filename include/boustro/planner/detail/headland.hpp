#pragma once

#include "boustro/geometry/detail/boundary.hpp"
#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/refine/detail/tuning.hpp"
#include "boustro/site/detail/inset.hpp"

namespace boustro::detail {

/// Passes along the walls, as a farmer makes them. The lanes between them then end away from the
/// walls, where they have room to turn.
struct Headland {
  Headland(const Region& target, const Polygon& space, double reach_m) {
    constexpr auto kTuned = kTuning.rounding;
    const Boundary ground{target};
    for (Ring& ring : rings_of(inset({space}, reach_m))) {
      ring.push_back(ring.front());
      const std::vector<std::size_t> kept =
          salient_vertices(ring, kTuned.headland_noise_reaches * reach_m);
      for (std::size_t i = 1; i < kept.size(); ++i) {
        const Segment pass{ring[kept[i - 1]], ring[kept[i]]};
        if (length(pass) > reach_m && ground.contains(lerp(pass.from, pass.to, 0.5)))
          passes.push_back(pass);
      }
    }
    inner = intersection(target, inset({space}, kTuned.headland_reaches * reach_m));
  }

  std::vector<Segment> passes;
  /// The ground that is left for lanes.
  Region inner;
};

}  // namespace boustro::detail
