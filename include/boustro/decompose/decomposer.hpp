#pragma once

#include "boustro/decompose/decomposition.hpp"
#include "boustro/decompose/detail/lane_decompositions.hpp"
#include "boustro/decompose/detail/least_altitude.hpp"

namespace boustro {

/// Cuts only where the scan line splits or joins. It has decompose(request), and cells(field,
/// direction) in any kernel.
struct BoustrophedonDecomposer : detail::ScanDecomposer<detail::CutAt::splits_and_joins> {};

/// The same, but cuts at every vertex.
struct TrapezoidalDecomposer : detail::ScanDecomposer<detail::CutAt::every_vertex> {};

/// Parallel lanes from wall to wall, with a direction of their own in regions where that pays.
/// They are laid in doubles, in any kernel.
struct LaneDecomposer {
  [[nodiscard]] static std::vector<Decomposition> decompose(const DecompositionRequest& request) {
    return detail::lane_decompositions(request, request.cost);
  }
};

}  // namespace boustro
