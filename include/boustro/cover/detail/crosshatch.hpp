#pragma once

#include "boustro/cover/coverer.hpp"

namespace boustro::detail {

/// The tasks of both. If they are `kept_apart`, those of the first are flown first.
inline Draft combined(Draft first, Draft second, bool kept_apart = false) {
  if (kept_apart && !second.tasks.empty()) second.tasks[0].begins_stage = true;
  std::ranges::copy(second.numbered, std::back_inserter(first.numbered));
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
  bool keeps_apart;

  [[nodiscard]] std::vector<Draft> cover(CoverRequest request) const {
    const std::vector<Draft> along = first.cover(request);
    request.alternatives = along.size();
    const std::vector<Draft> across = second.cover(request);
    std::vector<Draft> drafts;
    for (std::size_t i = 0; i < std::min(along.size(), across.size()); ++i) {
      drafts.push_back(combined(along[i], across[i], keeps_apart));
      drafts.back().improved = [a = along[i], b = across[i], apart = keeps_apart](
                                   Random& random, const auto& should_go_on) {
        Draft better = a.improved ? a.improved(random, should_go_on) : a;
        return combined(std::move(better), b.improved ? b.improved(random, should_go_on) : b,
                        apart);
      };
    }
    return drafts;
  }
};

}  // namespace boustro::detail
