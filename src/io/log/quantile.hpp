#pragma once

#include <algorithm>
#include <vector>

namespace boustro::detail {

/// The value that this share of the others lies below. 0 if there are none.
inline double quantile(std::vector<double> values, double share) {
  if (values.empty()) return 0;
  const auto at =
      values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
  std::ranges::nth_element(values, at);
  return *at;
}

}  // namespace boustro::detail
