#pragma once

#include <memory>

#include "boustro/refine/detail/indexed_route.hpp"

namespace boustro::detail {

/// The ground less each group of touching `gaps` that is smaller than `min_gap_m2`.
inline std::shared_ptr<const Ground> waived(const Ground& ground, const Shards& gaps,
                                            double min_gap_m2) {
  auto rest = std::make_shared<Ground>(ground);
  rest->waive(gaps, min_gap_m2);
  return rest;
}

/// Which gaps are small depends on the route, so a waiver ties the search to one draft.
inline std::size_t drafts_to_try(std::size_t drafts, double min_gap_m2) {
  return min_gap_m2 > 0 ? 1 : drafts;
}

}  // namespace boustro::detail
