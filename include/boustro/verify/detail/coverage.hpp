#pragma once

#include <span>
#include <vector>

#include "boustro/verify/verify.hpp"

namespace boustro::detail {

/// The parts of `ground` that lie more than `reach_m`, and 1 mm, from every leg. Largest first.
std::vector<Gap> find_gaps(const Region& ground, std::span<const Segment> legs, double reach_m);

/// The middle of the widest chord half way up.
Point point_inside(const Polygon& shape);

double total_area_m2(const std::vector<Gap>& gaps);

}  // namespace boustro::detail
