#pragma once

#include <span>
#include <vector>

#include "boustro/geometry/detail/arithmetic.hpp"

namespace boustro::detail {

enum class CutAt { splits_and_joins, every_vertex };

/// Cuts the region within some rings into cells, by a line that moves across `heading`.
template <GeometryKernel Kernel>
class ScanLine {
  using Math = Arithmetic<Kernel>;
  using Number = typename Math::Number;
  using Vertex = typename Math::Vertex;
  using Vertices = typename Math::Vertices;

 public:
  ScanLine(const std::vector<Vertices>& rings, const typename Math::Vector& heading, CutAt cut_at)
      : cut_at_(cut_at) {
    std::vector<std::pair<End, End>> edges;
    for (const Vertices& ring : rings) {
      const auto end_at = [&](std::size_t i) {
        const auto offset = ring[i % ring.size()] - rings[0][0];
        return End{ring[i % ring.size()], Math::dot(offset, heading), Math::cross(heading, offset)};
      };
      for (std::size_t i = 0; i < ring.size(); ++i)
        levels_.push_back(edges.emplace_back(end_at(i), end_at(i + 1)).first.height);
    }
    std::sort(levels_.begin(), levels_.end());
    // Heights within rounding error share a level.
    std::size_t kept = 0;
    for (std::size_t i = 0; i < levels_.size(); ++i) {
      if (kept == 0 || levels_[i] - levels_[kept - 1] > Math::kErrorM) levels_[kept++] = levels_[i];
    }
    levels_.resize(kept);
    for (auto& [a, b] : edges) {
      if (a.height > b.height) std::swap(a, b);
      if (level_of(a) != level_of(b)) sides_.push_back({a, b, level_of(a), level_of(b)});
    }
    std::ranges::stable_sort(sides_, {}, &Side::first_level);
  }

  /// Anticlockwise. They tile the region, and each is monotone.
  std::vector<Vertices> cells() && {
    scan();
    std::vector<Vertices> outlines;
    for (Chains& chains : cells_) {
      chains.right.insert(chains.right.end(), chains.left.rbegin(), chains.left.rend());
      if (Vertices outline = cleaned(std::move(chains.right), Math::is_flat); !outline.empty())
        outlines.push_back(std::move(outline));
    }
    return outlines;
  }

 private:
  struct End {
    Vertex at;
    Number along;
    Number height;
  };

  /// An edge that is not level.
  struct Side {
    End bottom;
    End top;
    std::size_t first_level;
    std::size_t last_level;
  };

  /// The part of a cell between two neighbouring levels.
  struct Trapezoid {
    const Side* left;
    const Side* right;
    std::size_t cell;
  };

  struct Chains {
    Vertices left;
    Vertices right;
  };

  void scan() {
    std::vector<const Side*> active;
    std::vector<Trapezoid> below;
    std::vector<Trapezoid> above;
    auto next = sides_.begin();
    for (std::size_t level = 0; level < levels_.size(); ++level) {
      std::erase_if(active, [&](const Side* side) { return side->last_level == level; });
      const auto middle_of = [&](const Side* side) -> Number {
        return along_at(*side, level) + along_at(*side, level + 1);
      };
      for (; next != sides_.end() && next->first_level == level; ++next) {
        const Number middle = middle_of(&*next);
        active.insert(
            std::ranges::partition_point(
                active, [&](const Side* side) -> bool { return middle_of(side) <= middle; }),
            &*next);
      }
      above.clear();
      for (std::size_t i = 1; i < active.size(); i += 2)
        above.push_back({active[i - 1], active[i], 0});
      advance(below, above, level);
      below.swap(above);
    }
  }

  [[nodiscard]] std::size_t level_of(const End& end) const {
    return static_cast<std::size_t>(std::upper_bound(levels_.begin(), levels_.end(), end.height) -
                                    levels_.begin()) -
           1;
  }

  /// Between the values at a side's two ends, which it gives as they are.
  template <class Value>
  requires std::same_as<Value, Number> || std::same_as<Value, Vertex>
  [[nodiscard]] Value between(const Side& side, std::size_t level, const Value& bottom,
                              const Value& top) const {
    if (level == side.first_level) return bottom;
    if (level == side.last_level) return top;
    const Number share =
        (levels_[level] - side.bottom.height) / (side.top.height - side.bottom.height);
    return bottom + (top - bottom) * share;
  }
  [[nodiscard]] Number along_at(const Side& side, std::size_t level) const {
    return between(side, level, side.bottom.along, side.top.along);
  }
  [[nodiscard]] Vertex vertex_at(const Side& side, std::size_t level) const {
    return between(side, level, side.bottom.at, side.top.at);
  }

  /// Gives each trapezoid above `level` its cell, and adds the cells' vertices on that level.
  void advance(const std::vector<Trapezoid>& below, std::vector<Trapezoid>& above,
               std::size_t level) {
    const auto x_of = [&](const Side* side) { return along_at(*side, level); };
    const auto meet = [&](std::size_t low, std::size_t high) {
      return low < below.size() && high < above.size() &&
             std::min(x_of(below[low].right), x_of(above[high].right)) >
                 std::max(x_of(below[low].left), x_of(above[high].left)) + Math::kErrorM;
    };
    const auto mark = [&](const Trapezoid& trapezoid) {
      cells_[trapezoid.cell].left.push_back(vertex_at(*trapezoid.left, level));
      cells_[trapezoid.cell].right.push_back(vertex_at(*trapezoid.right, level));
    };
    for (std::size_t low = 0, high = 0; low < below.size() || high < above.size();) {
      const bool has_both = low < below.size() && high < above.size();
      if (has_both && below[low].left == above[high].left &&
          below[low].right == above[high].right) {
        above[high++].cell = below[low++].cell;
      } else if (cut_at_ == CutAt::splits_and_joins && meet(low, high) && !meet(low - 1, high) &&
                 !meet(low + 1, high) && !meet(low, high - 1) && !meet(low, high + 1)) {
        above[high].cell = below[low].cell;
        mark(below[low++]);
        mark(above[high++]);
      } else if (has_both ? x_of(below[low].right) < x_of(above[high].right) : low < below.size()) {
        mark(below[low++]);
      } else {
        above[high].cell = cells_.size();
        cells_.emplace_back();
        mark(above[high++]);
      }
    }
  }

  CutAt cut_at_;
  std::vector<Number> levels_;
  std::vector<Side> sides_;
  std::vector<Chains> cells_;
};

}  // namespace boustro::detail
