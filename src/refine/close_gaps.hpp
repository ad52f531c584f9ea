#pragma once

#include "refine/chain.hpp"

namespace boustro::detail {

/// Adds spurs, out and back, until the chains cover `gaps`. A spur uncovers nothing, and polishing
/// then folds it into its link. Returns false once the spurs would cost more than `budget` even
/// so, or if some ground is out of reach.
bool close_gaps(const Rules& rules, std::span<Chain> chains, const Shards& gaps, double budget);

}  // namespace boustro::detail
