#include "boustro/geometry/detail/overlay.hpp"

#include "boustro/verify/detail/checks.hpp"
#include "boustro/verify/detail/coverage.hpp"
#include "boustro/verify/detail/hidden_ground.hpp"

namespace boustro::detail {

void SteadyCheck::check(const TimedFlights& flights, Certificate& certificate) const {
  Path pads;
  for (const Sortie& sortie : flights.sorties) {
    if (!sortie.waypoints.empty() && !sortie.waypoints[0].time_s)
      pads.push_back(sortie.waypoints.back().position());
  }
  for (const SteadyPass& pass : passes) {
    std::vector<Polygon> seen = flown.bands(pass, kPromiseM);
    std::ranges::move(bands_of(flights.sorties, pass, kPromiseM), std::back_inserter(seen));
    for (const FreeSpace::Piece& piece : flights.free_space.pieces) {
      const SightJudge judge{piece.space, pass, pads};
      for (const Polygon& shape : difference(asked_of(pass.grid, piece.target), seen)) {
        const Gap gap{shape, area_m2(shape), point_inside(shape)};
        (judge.could_see(shape) ? certificate.gaps : certificate.hidden).push_back(gap);
      }
    }
  }
}

}  // namespace boustro::detail
