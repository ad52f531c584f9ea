#pragma once

#include "boustro/planner_options.hpp"
#include "boustro/site/free_space.hpp"

namespace boustro::detail {

/// The pieces of free space less the allowance for rounding, each with the target that it is to
/// cover. The allowance may close a neck, and so make more pieces. Throws NoPlanError.
std::vector<FreeSpace::Piece> flight_pieces(const FreeSpace& free_space,
                                            const PlannerOptions& options);

}  // namespace boustro::detail
