#pragma once

#include "boustro/cover/coverer.hpp"
#include "boustro/support/detail/progress.hpp"
#include "boustro/wing/detail/wing_pads.hpp"
#include "boustro/wing/detail/wing_tour.hpp"

namespace boustro::detail {

/// What the search for a wing's flight over one piece of free space works with.
struct WingField {
  const TurnMap& map;
  const Region& target;
  const WingPads& pads;
  const Problem& problem;
  const AnySolver& solver;
};

/// Leaves the lane the ways that lie on a flight from a pad and back. False if there is none.
bool keep_reachable_ways(const WingField& field, WingLane& lane);

/// The lanes of the quickest flight that is found, less what earlier flights have seen. `drafts`
/// are a coverer's, whose lanes are tried beside those of one direction.
std::vector<WingLane> choose_wing_lanes(const WingField& field, std::span<const Draft> drafts,
                                        const Progress& progress);

/// Adds lanes in other directions, while one would see enough of the gaps.
void add_wing_lanes(const WingField& field, std::size_t pass, Region gaps,
                    std::vector<WingLane>& lanes);

}  // namespace boustro::detail
