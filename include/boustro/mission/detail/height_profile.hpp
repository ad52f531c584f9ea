#pragma once

#include <span>
#include <vector>

namespace boustro::detail {

struct Knot {
  std::size_t sample;
  double height_m;
};

/// Few straight pieces that stay within `tolerance_m` of evenly spaced heights, and meet the first
/// and the last exactly. Returns the ends of the pieces, `least_run` samples apart if that can be.
std::vector<Knot> fit_profile(std::span<const double> heights_m, double tolerance_m,
                              std::size_t least_run = 1);

}  // namespace boustro::detail
