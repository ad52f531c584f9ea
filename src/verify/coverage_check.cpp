#include "boustro/geometry/detail/rings.hpp"

#include "boustro/verify/detail/checks.hpp"
#include "boustro/verify/detail/coverage.hpp"

namespace boustro::detail {

void CoverageCheck::check(const TimedFlights& flights, Certificate& certificate) const {
  const auto tracks = tracks_by_pass(flights.sorties, flights.motion, flights.speed_m_s, passes);
  for (std::size_t i = 0; i < passes.size(); ++i) {
    const double spacing_m = passes[i].spacing_m;
    std::ranges::move(find_gaps(asked_of(passes[i].grid, flights.free_space.target()),
                                {{legs_of(flown.tracks.at(i)), flown.reach_m(spacing_m)},
                                 {legs_of(tracks.at(i)), spacing_m / 2}}),
                      std::back_inserter(certificate.gaps));
  }
}

}  // namespace boustro::detail
