#pragma once

#include "boustro/cover/coverer.hpp"
#include "boustro/geometry/detail/boundary.hpp"
#include "boustro/geometry/detail/overlay.hpp"
#include "boustro/refine/detail/tuning.hpp"
#include "boustro/site/detail/inset.hpp"

namespace boustro::detail {

/// Lanes along the walls, as a farmer makes them. Those between them then end away from the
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
        for (const Segment& lane : cut_by({ring[kept[i - 1]], ring[kept[i]]}, passed)) {
          if (length(lane) > reach_m && ground.contains(lerp(lane.from, lane.to, 0.5)))
            lanes.push_back(lane);
        }
      }
    }
    inner = intersection(target, inset({open}, 2 * reach_m));
  }

  std::vector<Segment> lanes;
  /// The ground that is left for the others.
  Region inner;
};

/// The Coverer that adds drafts with a headland to another's. They take most of the places, as
/// annealing can tell better than any estimate what pays.
template <Coverer Inner>
struct WithHeadlands {
  Inner inner;

  [[nodiscard]] std::vector<Draft> cover(const CoverRequest& request) const {
    std::vector<Draft> plain = inner.cover(request);
    if (!plain[0].cells.empty() || request.target.empty()) return plain;
    std::vector<Draft> drafts{plain[0]};
    const auto add = [&](const Headland& headland, std::size_t count) {
      if (drafts.size() >= request.alternatives || headland.lanes.empty() || headland.inner.empty())
        return;
      CoverRequest within = request;
      within.target = headland.inner;
      std::vector<Draft> more = inner.cover(within);
      more.resize(std::min(more.size(), count));
      for (Draft& draft : more) {
        for (const Segment& lane : headland.lanes)
          draft.tasks.push_back(Task::either_way({lane.from, lane.to}));
        drafts.push_back(std::move(draft));
      }
    };
    const double reach_m = request.sweep_distance / 2;
    const Headland full{request.target, request.free_space, reach_m,
                        kTuning.rounding.headland_hole_reaches * reach_m};
    const Headland outer{request.target, request.free_space, reach_m, kInfinity};
    if (full.lanes.size() != outer.lanes.size()) add(full, 1);
    add(outer, request.alternatives);
    drafts.insert(drafts.end(), plain.begin() + 1, plain.end());
    drafts.resize(std::min(drafts.size(), request.alternatives));
    return drafts;
  }
};

}  // namespace boustro::detail
