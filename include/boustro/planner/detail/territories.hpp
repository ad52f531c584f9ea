#pragma once

#include "boustro/planner/detail/shares.hpp"
#include "boustro/problem/detail/problem.hpp"

namespace boustro::detail {

/// The ground round an aircraft's pad that is planned for it.
struct Territory {
  /// From 0.
  std::size_t aircraft;
  Share share;
};

/// One for each aircraft whose pad is among `homes`, as large as it is quick. None if the target is
/// too small for that to pay: their borders cut lanes, and one route that is dealt out does not.
std::vector<Territory> territories_of(const Region& target, std::span<const Pad> homes,
                                      const Problem& problem);

}  // namespace boustro::detail
