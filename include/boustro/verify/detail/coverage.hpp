#pragma once

#include <span>
#include <vector>

#include "boustro/verify/verify.hpp"

namespace boustro::detail {

/// Legs, and how far to either side they cover.
struct Sweeps {
  std::span<const Segment> legs{};
  double reach_m = 0;
};

/// The parts of `ground` that lie more than their reach, and 1 mm, from every leg. Largest first.
std::vector<Gap> find_gaps(const Region& ground, std::initializer_list<Sweeps> swaths);

inline std::vector<Gap> find_gaps(const Region& ground, std::span<const Segment> legs,
                                  double reach_m) {
  return find_gaps(ground, {Sweeps{legs, reach_m}});
}

/// The middle of the widest chord half way up.
Point point_inside(const Polygon& shape);

double total_area_m2(const std::vector<Gap>& gaps);

}  // namespace boustro::detail
