#pragma once

#include <functional>

#include "refine/chain.hpp"
#include "refine/ground.hpp"

namespace boustro::detail {

/// Rids finished sorties of legs below the rules' shortest, which the search only fines. They stay
/// safe, cover as much of `ground` as they did, if there is one, and still satisfy `fits`.
/// A leg stays where there is no room for a longer one.
void mend_short_legs(const Rules& rules, const Ground* ground, std::span<Route> sorties,
                     const std::function<bool(const Route&)>& fits);

}  // namespace boustro::detail
