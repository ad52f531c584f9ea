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
  /// Where pads are given: those that serve each piece. It may have none.
  std::vector<std::vector<Pad>> served_by{};
  /// Where an aircraft that hovers at the start took off.
  Point took_off_at{};
  /// For each piece. The pads of one that has none are placeholders.
  std::vector<bool> has_pad{};
  /// The given ones that serve no piece.
  Path idle{};
};

/// Joins the start, the goal and the pads to free space. With no pads, the other pieces get a
/// take-off point each, unless they lie under the same one of the `skies` as one that has it, or
/// nothing shows that there is open ground.
/// `spaces` are the walls that the planner keeps within. Throws InputError for an illegal point.
PadChoice choose_pads(const PlainSite& site, const FreeSpace& free_space,
                      std::span<const Boundary* const> spaces, const Problem& problem,
                      std::span<const std::size_t> skies = {});

/// Says where the piece's own take-off point lies, and what cuts the piece off from the others.
std::string added_pad_warning(const PlainSite& site, std::span<const Boundary* const> spaces,
                              std::size_t piece, Point pad);
/// The same for a piece that none of the given pads serves.
NoPlanError unserved_piece(const PlainSite& site, const FreeSpace& free_space,
                           const Boundary& space, const Problem& problem);

}  // namespace boustro::detail
