#pragma once

#include <span>
#include <vector>

#include "geometry/rings.hpp"
#include "refine/few_points.hpp"

namespace boustro::detail {

/// A convex piece of ground, anticlockwise. Refinement keeps what is still to cover as shards: a
/// leg's footprint is convex too, so it covers a shard if it covers its vertices.
struct Shard {
  using Vertices = FewPoints;

  explicit Shard(Vertices corners) : vertices(std::move(corners)) {
    for (const Point vertex : vertices) box.add(vertex);
  }

  [[nodiscard]] double area_m2() const;
  [[nodiscard]] Point centre() const;
  /// Whether it has no width to speak of.
  [[nodiscard]] bool is_void() const;

  Vertices vertices;
  Box box;
};

using Shards = std::vector<Shard>;

/// The shards in groups that touch each other, by index.
std::vector<std::vector<std::size_t>> touching_groups(const Shards& shards);

}  // namespace boustro::detail
