#pragma once

#include "refine/rejoin.hpp"

namespace boustro::detail {

/// One idea for a better route at one place: what to take out, and how to lay lanes there instead.
struct Move {
  enum class Kind {
    relink,     ///< The same lanes in another order.
    relay,      ///< New lanes for some, in another direction or at another offset.
    wall_pass,  ///< A new lane along a wall, which lets the lanes that meet it end sooner.
  };

  Kind kind = Kind::relink;
  Ruin ruin;
  /// Walls nearby, with free space on their left.
  std::vector<Segment> walls;
};

/// A move at a random place. Its ruin takes out one link at least.
Move propose_move(const Rules& rules, const IndexedRoute& route, Random& random);

/// One of the many ways to carry the move out.
Pieces lay_pieces(const Rules& rules, const Move& move, const Patch& patch, Random& random);

}  // namespace boustro::detail
