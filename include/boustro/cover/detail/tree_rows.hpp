#pragma once

#include <array>
#include <optional>

#include "boustro/geometry/detail/rings.hpp"

namespace boustro::detail {

/// A small obstacle, as a frame sees it.
struct RowTree {
  Box box;
  /// Of the largest circle about the box's centre that it holds.
  double inner_radius_m;
};

struct TreeRow {
  Box box;
  /// From low x to high.
  std::vector<RowTree> trees;
};

/// Rows along the frame's axis, from low y to high, with a free alley between each two.
struct TreeRows {
  Frame frame;
  std::vector<TreeRow> rows;
};

/// The two directions in which most of the target's small holes stand in rows, if they do. The
/// first has the fewer rows.
std::optional<std::array<TreeRows, 2>> tree_rows_of(const Region& target, double sweep_distance_m);

}  // namespace boustro::detail
