#pragma once

#include "refine/chain.hpp"

namespace boustro::detail {

/// Reshapes each link of the chains in turn, with the ends of its lanes.
/// Precondition: the chains cover `ground`. They still do afterwards.
void polish(const Rules& rules, std::span<Chain> chains, const Shards& ground);

}  // namespace boustro::detail
