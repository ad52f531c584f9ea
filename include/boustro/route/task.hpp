#pragma once

#include <vector>

#include "boustro/geometry/detail/rings.hpp"

namespace boustro {

/// Legs in the order and the direction flown. Those that meet make a lane that bends. The planner
/// links up those that do not.
using Way = std::vector<Segment>;

/// Something to fly once, in any one of its ways: a cluster of the E-GTSP. The search is quickest
/// if ways 2i and 2i + 1 are each other flown backwards.
struct Task {
  std::vector<Way> ways{};
  /// Refinement leaves its legs as they are.
  bool is_fixed = false;
  /// It, and all after it in its draft, are flown after those before it. Refinement may mix them.
  bool begins_stage = false;

  /// Along the path, from either end.
  static Task either_way(const Path& path) {
    return {{detail::legs_of(path), detail::legs_of(Path{path.rbegin(), path.rend()})}};
  }
};

namespace detail {

inline bool is_reversible(const Task& task) {
  const auto are_opposite = [](const Segment& a, const Segment& b) {
    return std::max(distance(a.from, b.to), distance(a.to, b.from)) < kNoiseM;
  };
  for (std::size_t i = 1; i < task.ways.size(); i += 2) {
    const Way& back = task.ways[i];
    if (!std::equal(back.rbegin(), back.rend(), task.ways[i - 1].begin(), task.ways[i - 1].end(),
                    are_opposite))
      return false;
  }
  return task.ways.size() % 2 == 0;
}

/// Whether each of its ways is one straight leg.
inline bool is_straight(const Task& task) {
  return std::ranges::all_of(task.ways, [](const Way& way) { return way.size() == 1; });
}

/// One leg, to be flown either way.
inline bool is_lane(const Task& task) {
  return task.ways.size() == 2 && is_straight(task) && is_reversible(task);
}

inline bool is_lap(const Task& task) {
  return task.is_fixed && task.ways[0].front().from == task.ways[0].back().to;
}

}  // namespace detail
}  // namespace boustro
