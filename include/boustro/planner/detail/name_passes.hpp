#pragma once

#include "boustro/review.hpp"

namespace boustro::detail {

/// A mission cannot say which pass of a crosshatch a leg belongs to, and in a narrow site the
/// directions do not tell. So in each piece the first pass ends as soon as it has covered the
/// target, and the rest is the second. Nothing if the sorties name their passes or are logs, and if
/// that rest is plainly the first direction again.
std::optional<std::vector<Sortie>> with_passes_named(std::vector<Sortie> sorties,
                                                     const FreeSpace& free_space,
                                                     const PlannerOptions& options,
                                                     const PlanRequest& request);

}  // namespace boustro::detail
