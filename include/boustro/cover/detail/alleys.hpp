#pragma once

#include "boustro/cover/coverer.hpp"

namespace boustro::detail {

/// Lanes along the alleys between rows of trees, and then along those across them. None unless the
/// target's obstacles stand in rows both ways.
std::optional<Draft> alleys_draft(const CoverRequest& request);

/// Of a draft's lanes, and of a turn after each that the next does not go on from. What they leave
/// to spurs comes on top.
double bare_cost(const Draft& draft, const CoverRequest& request);

/// The Coverer that adds such a draft to another's. In a planted orchard any other lane would
/// meet a tree every few metres.
template <Coverer Inner>
struct WithAlleys {
  Inner inner;

  [[nodiscard]] std::vector<Draft> cover(const CoverRequest& request) const {
    std::vector<Draft> drafts = inner.cover(request);
    if (request.alternatives < 2 || !drafts[0].cells.empty()) return drafts;
    if (std::optional<Draft> alleys = alleys_draft(request)) {
      const double most = bare_cost(*alleys, request);
      std::erase_if(drafts, [&](const Draft& draft) { return bare_cost(draft, request) > most; });
      // Spurs never add this much. It is so among thin trunks, which plain lanes hardly meet.
      constexpr double kFarCheaper = 0.7;
      const auto rivals = std::stable_partition(
          drafts.begin(), drafts.end(),
          [&](const Draft& draft) { return bare_cost(draft, request) < kFarCheaper * most; });
      drafts.insert(rivals, *std::move(alleys));
      drafts.resize(std::min(drafts.size(), request.alternatives));
    }
    return drafts;
  }
};

}  // namespace boustro::detail
