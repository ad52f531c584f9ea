#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/refine/detail/few_points.hpp"

namespace boustro::detail {

/// A convex piece of ground, anticlockwise. Refinement keeps what is still to cover as shards: a
/// leg's footprint is convex too, so it covers a shard if it covers its vertices.
struct Shard {
  using Vertices = FewPoints;

  explicit Shard(const Vertices& corners) : vertices(corners) {
    for (const Point vertex : vertices) box.add(vertex);
  }

  [[nodiscard]] double area_m2() const {
    double twice = 0;
    for (std::size_t i = 2; i < vertices.size(); ++i) {
      twice += cross(vertices[i - 1] - vertices[0], vertices[i] - vertices[0]);
    }
    return twice / 2;
  }

  [[nodiscard]] Point centre() const {
    Point sum;
    for (const Point vertex : vertices) sum = sum + (vertex - vertices[0]);
    return vertices[0] + sum * (1 / static_cast<double>(vertices.size()));
  }

  /// Whether it has no width to speak of.
  [[nodiscard]] bool is_void() const {
    return vertices.size() < 3 || area_m2() <= kNoiseM / 20 * (box.size().x + box.size().y);
  }

  Vertices vertices;
  Box box;
};

using Shards = std::vector<Shard>;

/// The shards in groups that touch each other, by index.
inline std::vector<std::vector<std::size_t>> touching_groups(const Shards& shards) {
  std::vector<std::size_t> by_left(shards.size());
  std::iota(by_left.begin(), by_left.end(), 0);
  std::vector<std::size_t> leader = by_left;
  std::ranges::stable_sort(by_left, {}, [&](std::size_t i) { return shards[i].box.low.x; });
  const auto root = [&](std::size_t i) {
    while (leader[i] != i) i = leader[i] = leader[leader[i]];
    return i;
  };
  for (auto first = by_left.begin(); first != by_left.end(); ++first) {
    const Box box = shards[*first].box.grown(kPromiseM);
    for (auto other = first + 1; other != by_left.end() && shards[*other].box.low.x <= box.high.x;
         ++other) {
      if (box.overlaps(shards[*other].box)) leader[root(*other)] = root(*first);
    }
  }
  std::vector<std::vector<std::size_t>> groups(shards.size());
  for (std::size_t i = 0; i < shards.size(); ++i) groups[root(i)].push_back(i);
  std::erase_if(groups, [](const auto& group) { return group.empty(); });
  return groups;
}

}  // namespace boustro::detail
