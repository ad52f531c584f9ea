#pragma once

#include "boustro/cover/coverer.hpp"

namespace boustro::detail {

/// The tasks of both.
inline Draft combined(Draft first, const Draft& second) {
  std::ranges::copy(second.tasks, std::back_inserter(first.tasks));
  first.unseen_m2 += second.unseen_m2;
  return first;
}

/// The Coverer that puts the tasks of two passes into one tour, for lanes whose links cover
/// nothing.
template <Coverer Pass>
struct Crosshatch {
  Pass first;
  Pass second;

  [[nodiscard]] std::vector<Draft> cover(CoverRequest request) const {
    const std::vector<Draft> along = first.cover(request);
    request.alternatives = along.size();
    const std::vector<Draft> across = second.cover(request);
    std::vector<Draft> drafts;
    for (std::size_t i = 0; i < std::min(along.size(), across.size()); ++i) {
      drafts.push_back(combined(along[i], across[i]));
      drafts.back().improved = [a = along[i], b = across[i]](Random& random,
                                                             const auto& should_go_on) {
        Draft better = a.improved ? a.improved(random, should_go_on) : a;
        return combined(std::move(better), b.improved ? b.improved(random, should_go_on) : b);
      };
    }
    return drafts;
  }
};

}  // namespace boustro::detail
