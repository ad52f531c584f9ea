#pragma once

#include <vector>

#include "boustro/decompose/decomposer.hpp"

namespace boustro::detail {

/// Two cells would both sweep the cut between them. This pulls the one with the shorter edge back
/// from it by a sweep distance, or by half of one where it flares out. A cell that is
/// thinner than that shrinks to its far edge.
std::vector<Cell> pulled_back_from_shared_edges(std::vector<Cell> cells, double sweep_distance_m);

}  // namespace boustro::detail
