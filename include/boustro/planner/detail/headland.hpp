#pragma once

#include "boustro/geometry/detail/boundary.hpp"
#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/refine/detail/tuning.hpp"
#include "boustro/site/detail/inset.hpp"

namespace boustro::detail {

/// Passes along the walls, as a farmer makes them. The lanes between them then end away from the
/// walls, where they have room to turn.
struct Headland {
  /// They go round the outline of `space`, and round its holes that span `least_hole_m` or more.
  /// Precondition: `target` lies in `space`.
  Headland(const Region& target, const Polygon& space, double reach_m, double least_hole_m) {
    Polygon open{space.outline};
    std::vector<Segment> passed;
    for (const Ring& hole : space.holes) {
      if (norm(box_of(hole).size()) >= least_hole_m) {
        open.holes.push_back(hole);
      } else {
        std::ranges::copy(edges_of(hole), std::back_inserter(passed));
      }
    }
    const Boundary ground{target};
    for (Ring& ring : rings_of(inset({open}, reach_m))) {
      ring.push_back(ring.front());
      const std::vector<std::size_t> kept =
          salient_vertices(ring, kTuning.rounding.headland_noise_reaches * reach_m);
      for (std::size_t i = 1; i < kept.size(); ++i) {
        for (const Segment& pass : cut_by({ring[kept[i - 1]], ring[kept[i]]}, passed)) {
          if (length(pass) > reach_m && ground.contains(lerp(pass.from, pass.to, 0.5)))
            passes.push_back(pass);
        }
      }
    }
    inner = intersection(target, inset({open}, 2 * reach_m));
  }

  std::vector<Segment> passes;
  /// The ground that is left for lanes.
  Region inner;
};

}  // namespace boustro::detail
