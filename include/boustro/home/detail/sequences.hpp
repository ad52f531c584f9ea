#pragma once

#include "boustro/height/detail/skyline.hpp"
#include "boustro/mission/detail/sortie_maker.hpp"

namespace boustro::detail {

/// A tree of checked legs to the sortie's home, which can be joined at its nearest entry from every
/// point of the sortie. Empty if there is none with few enough entries.
/// `space` is the piece of free space that it is flown in, less the files' precision.
std::vector<HomewardPoint> landing_sequences(const Sortie& sortie, const Polygon& space,
                                             const FreeSpace& free_space, const Skyline& skyline,
                                             const Problem& problem, const SortieMaker& maker);

}  // namespace boustro::detail
