#pragma once

#include "boustro/mission/detail/crossings.hpp"
#include "boustro/planner/detail/pads.hpp"

namespace boustro::detail {

/// How each piece of free space is reached: from a pad of its own, or over what cuts it off.
struct Access {
  /// `spaces` are the pieces less the files' precision. Throws InputError for an illegal point.
  Access(const PlainSite& site, const FreeSpace& free_space, const Region& spaces,
         std::span<const Boundary* const> walls, const Problem& problem);

  [[nodiscard]] bool reaches(std::size_t piece) const {
    return choice.has_pad[piece] || hosts[piece];
  }

  /// Only with a transit altitude.
  std::optional<Crossings> crossings;
  PadChoice choice;
  /// For each piece that has no pad, the one from which a crossing leads to it.
  std::vector<std::optional<Pad>> hosts;
};

}  // namespace boustro::detail
