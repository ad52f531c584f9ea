#pragma once

#include <functional>
#include <string>

#include "boustro/planner/detail/engine.hpp"

namespace boustro::test {

/// Returns a number from 0 to below its argument: from a seed, from RapidCheck or from a fuzzer.
using Pick = std::function<int(int)>;

/// A small site with its vertices on a coarse grid, so that its rings often touch, overlap, run
/// along each other and cross themselves. Some are turned, and some lie far from the origin.
PlainSite grid_site(const Pick& pick);

/// Plans a grid site under random options. Returns the fault, or "" for a plan that the oracle
/// passes and for a refusal that the site has earned.
std::string plan_grid_case(const Pick& pick);

}  // namespace boustro::test
