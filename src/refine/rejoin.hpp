#pragma once

#include "refine/patch.hpp"
#include "support/random.hpp"

namespace boustro::detail {

/// The lanes that a patch is to be put together from.
struct Pieces {
  /// The patch's stubs, with their ends refitted.
  std::vector<Stub> stubs;
  std::vector<Segment> lanes;
  /// For each loose lane of the patch, its index in `lanes` if it is still there.
  std::vector<std::optional<std::size_t>> successors;
};

struct Joined {
  std::vector<Chain> chains;
  /// As Patch::parts takes it.
  std::vector<int> order;
  /// How many links differ from the old ones.
  std::size_t new_links = 0;
};

/// Orders the pieces and links them up, with no regard to coverage. `noise` is added to the cost
/// of each link, times a random share, so that orders of about equal cost all get their turn.
std::optional<Joined> rejoin(const Rules& rules, const Patch& patch, const Pieces& pieces,
                             double noise, Random& random);

}  // namespace boustro::detail
