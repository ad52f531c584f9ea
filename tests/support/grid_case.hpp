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
/// passes. Throws the planner's refusals.
std::string plan_grid_case(const Pick& pick);

/// The words of the refusals that a grid site can earn: when it is repaired, and when it is
/// planned.
inline constexpr std::array<std::string_view, 2> kEmptySites{"has zero area",
                                                             "nothing of the area"};
inline constexpr std::array<std::string_view, 5> kUnflyableSites{
    kEmptySites[0], kEmptySites[1], "cannot be reached and left", "too narrow for the rounding",
    "no room for a steady lane"};

bool is_excused(const Error& error, std::span<const std::string_view> excuses);

}  // namespace boustro::test
