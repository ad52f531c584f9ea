#pragma once

#include "boustro/site/free_space.hpp"

namespace boustro::detail {

/// The pieces of free space less the files' precision, each with the target that it is to
/// cover. That may close a neck, and so make more pieces. Throws NoPlanError.
std::vector<FreeSpace::Piece> flight_pieces(const FreeSpace& free_space, double precision_m,
                                            double spacing_m);

}  // namespace boustro::detail
