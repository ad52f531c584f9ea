#include "boustro/cover/detail/tree_rows.hpp"

#include "boustro/cover/detail/grid/blocks.hpp"

namespace boustro::detail {
namespace {

struct Crown {
  const Ring* ring;
  Point centre;
  double radius_m;
};

/// How well the crowns line up in one direction.
struct Alignment {
  Point direction;
  std::size_t crowns_in_rows = 0;
  double rows_width_m = 0;

  [[nodiscard]] auto rank() const { return std::pair{crowns_in_rows, -rows_width_m}; }
};

/// A row has a few crowns, and is at most `stray_m` wider than its widest.
Alignment alignment_of(std::span<const Crown> crowns, Point direction, double stray_m) {
  constexpr std::size_t kLeastInRow = 3;
  Intervals shadows;
  for (const Crown& crown : crowns) {
    const double y = cross(direction, crown.centre);
    shadows.push_back({y - crown.radius_m, y + crown.radius_m});
  }
  std::ranges::sort(shadows, {}, &Interval::low);
  Alignment alignment{direction};
  for (std::size_t first = 0, end = 0; first < shadows.size(); first = end) {
    Interval row = shadows[first];
    double widest_m = 0;
    for (; end < shadows.size() && shadows[end].low <= row.high; ++end) {
      row.high = std::max(row.high, shadows[end].high);
      widest_m = std::max(widest_m, shadows[end].size());
    }
    alignment.rows_width_m += row.size();
    if (end - first >= kLeastInRow && row.size() <= widest_m + stray_m)
      alignment.crowns_in_rows += end - first;
  }
  return alignment;
}

TreeRows rows_along(std::span<const Crown> crowns, Point direction) {
  TreeRows all{{crowns[0].centre, direction}, {}};
  std::vector<RowTree> trees;
  for (const Crown& crown : crowns) {
    RowTree& tree = trees.emplace_back(RowTree{extent_in(all.frame, *crown.ring), kInfinity});
    for (const Segment& edge : edges_of(*crown.ring)) {
      tree.inner_radius_m =
          std::min(tree.inner_radius_m, distance_to(edge, all.frame.to_world(tree.box.centre())));
    }
  }
  std::ranges::stable_sort(trees, {}, [](const RowTree& tree) { return tree.box.low.y; });
  for (const RowTree& tree : trees) {
    if (all.rows.empty() || tree.box.low.y > all.rows.back().box.high.y) all.rows.emplace_back();
    all.rows.back().box.add(tree.box);
    all.rows.back().trees.push_back(tree);
  }
  for (TreeRow& row : all.rows)
    std::ranges::stable_sort(row.trees, {},
                             [](const RowTree& tree) { return tree.box.centre().x; });
  return all;
}

}  // namespace

std::optional<std::array<TreeRows, 2>> tree_rows_of(const Region& target, double sweep_distance_m) {
  constexpr std::size_t kLeastTrees = 9;
  constexpr double kLeastShareInRows = 0.7;
  constexpr double kLeastSineBetween = 0.8;
  std::vector<Crown> crowns;
  Box planted;
  for (const Polygon& polygon : target) {
    for (const Ring& hole : polygon.holes) {
      const Box box = box_of(hole);
      if (norm(box.size()) > kSmallObstacleSweeps * sweep_distance_m) continue;
      crowns.push_back({&hole, box.centre(), std::max(box.size().x, box.size().y) / 2});
      planted.add(box);
    }
  }
  if (crowns.size() < kLeastTrees) return std::nullopt;

  // One step swings the end of the longest row by a small part of what a tree may stray.
  const double stray_m = sweep_distance_m / 2;
  constexpr double kMostSteps = 3600;
  const auto steps =
      static_cast<int>(std::min(kMostSteps, std::ceil(6 * norm(planted.size()) / stray_m)));
  std::vector<Alignment> alignments;
  alignments.reserve(static_cast<std::size_t>(steps));
  for (int step = 0; step < steps; ++step)
    alignments.push_back(alignment_of(crowns, at_angle(std::numbers::pi * step / steps), stray_m));
  const Alignment first = std::ranges::max(alignments, {}, &Alignment::rank);
  std::erase_if(alignments, [&](const Alignment& other) {
    return std::abs(cross(first.direction, other.direction)) < kLeastSineBetween;
  });
  const Alignment second = std::ranges::max(alignments, {}, &Alignment::rank);
  if (static_cast<double>(second.crowns_in_rows) <
      kLeastShareInRows * static_cast<double>(crowns.size()))
    return std::nullopt;
  return {{rows_along(crowns, first.direction), rows_along(crowns, second.direction)}};
}

}  // namespace boustro::detail
