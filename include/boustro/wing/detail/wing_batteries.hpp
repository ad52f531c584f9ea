#pragma once

#include "boustro/mission/detail/load.hpp"
#include "boustro/wing/detail/wing_survey.hpp"

namespace boustro::detail {

/// Orders the lanes, and cuts that tour into the sorties that take least together. A lane that is
/// too long for one is halved. `most` is without the take-off and the landing. The tours refer to
/// the lanes. Throws NoPlanError.
std::vector<WingTour> wing_tours(const WingField& field, const PlainSite& site,
                                 std::vector<WingLane>& lanes, const Load& most, double overhead_s,
                                 const std::stop_token& stop);

}  // namespace boustro::detail
