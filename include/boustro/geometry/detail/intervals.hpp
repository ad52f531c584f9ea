#pragma once

#include <algorithm>
#include <cassert>
#include <vector>

namespace boustro::detail {

struct Interval {
  double low = 0;
  double high = 0;

  [[nodiscard]] double size() const { return high - low; }
  [[nodiscard]] double middle() const { return (low + high) / 2; }
};

/// Sorted and disjoint, once merged.
using Intervals = std::vector<Interval>;

/// Sorts, and joins intervals that overlap or lie within `bridge` of each other.
inline void merge(Intervals& intervals, double bridge = 0) {
  std::sort(intervals.begin(), intervals.end(),
            [](Interval a, Interval b) { return a.low < b.low; });
  std::size_t kept = 0;
  for (const Interval interval : intervals) {
    if (kept > 0 && interval.low <= intervals[kept - 1].high + bridge) {
      intervals[kept - 1].high = std::max(intervals[kept - 1].high, interval.high);
    } else {
      intervals[kept++] = interval;
    }
  }
  intervals.resize(kept);
}

inline bool is_merged(const Intervals& parts) {
  const auto overlap = [](Interval one, Interval next) { return next.low < one.high; };
  return std::ranges::adjacent_find(parts, overlap) == parts.end();
}

inline double size_within(const Intervals& parts, Interval range) {
  assert(is_merged(parts));
  double size = 0;
  for (auto part = std::ranges::upper_bound(parts, range.low, {}, &Interval::high);
       part != parts.end() && part->low < range.high; ++part)
    size += std::min(part->high, range.high) - std::max(part->low, range.low);
  return size;
}

inline Intervals difference(const Intervals& whole, const Intervals& taken) {
  assert(is_merged(whole) && is_merged(taken));
  Intervals rest;
  auto first = taken.begin();
  for (Interval part : whole) {
    while (first != taken.end() && first->high <= part.low) ++first;
    for (auto cut = first; cut != taken.end() && cut->low < part.high; ++cut) {
      if (cut->low > part.low) rest.push_back({part.low, cut->low});
      part.low = cut->high;
    }
    if (part.low < part.high) rest.push_back(part);
  }
  return rest;
}

}  // namespace boustro::detail
