#pragma once

#include <span>
#include <vector>

#include "boustro/decompose/decomposer.hpp"

namespace boustro::detail {

enum class CutAt { splits_and_joins, every_vertex };

/// Cells that tile the region within `edges`, cut along the unit vector `direction`.
std::vector<Cell> scan_into_cells(std::span<const Segment> edges, Point direction, CutAt cut_at);

}  // namespace boustro::detail
