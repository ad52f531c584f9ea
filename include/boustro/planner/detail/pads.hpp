#pragma once

#include <span>

#include "boustro/geometry/detail/boundary.hpp"
#include "boustro/mission/detail/pad.hpp"
#include "boustro/problem/detail/problem.hpp"
#include "boustro/site/free_space.hpp"

namespace boustro::detail {

struct PadChoice {
  /// For each piece of free space.
  std::vector<Pads> pads;
  /// The piece of the start, which is flown first.
  std::size_t first_piece = 0;
  std::vector<Message> warnings;
};

/// Joins the start and the goal to free space, and finds the other pieces a take-off point each.
/// `spaces` are the walls that the planner keeps within. Throws InputError for an illegal point.
PadChoice choose_pads(const PlainSite& site, const FreeSpace& free_space,
                      std::span<const Boundary* const> spaces, const Problem& problem);

/// Says where the piece's own take-off point lies, and what cuts the piece off from the others.
std::string added_pad_warning(const PlainSite& site, std::span<const Boundary* const> spaces,
                              std::size_t piece, Point pad);

}  // namespace boustro::detail
