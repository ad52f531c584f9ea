#pragma once

#include "boustro/refine/detail/ground.hpp"
#include "boustro/refine/detail/rounding/turn_rules.hpp"

namespace boustro::detail {

/// Rounds routes from end to end, and keeps the ground covered.
using RoundRoutes =
    std::function<std::vector<Route>(const TurnRules&, std::span<const Route>, const Ground&)>;

/// A grid's sorties with their turns rounded. No lane gets shorter, and the transits are rounded
/// apart from the rest, so that they come to owe no ground.
std::vector<Route> with_grid_turns(const TurnRules& rules, std::span<const Route> sorties,
                                   const Ground& ground, const RoundRoutes& round);

}  // namespace boustro::detail
