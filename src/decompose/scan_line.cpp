#include "decompose/scan_line.hpp"

#include "geometry/rings.hpp"

namespace boustro::detail {
namespace {

/// An edge that is not level, in the scan's frame, between two of its levels.
struct Side {
  Point bottom;
  Point top;
  std::size_t first_level;
  std::size_t last_level;

  /// Heights within rounding error share a level, so at its own ends a side gives its vertices.
  [[nodiscard]] Point at(std::size_t level, const std::vector<double>& levels) const {
    if (level == first_level) return bottom;
    if (level == last_level) return top;
    return lerp(bottom, top, (levels[level] - bottom.y) / (top.y - bottom.y));
  }
};

/// The part of a cell between two neighbouring levels.
struct Trapezoid {
  const Side* left;
  const Side* right;
  std::size_t cell;
};

struct Chains {
  Path left;
  Path right;
};

class Scan {
 public:
  Scan(std::span<const Segment> edges, const Frame& frame, CutAt cut_at) : cut_at_(cut_at) {
    for (const Segment& edge : edges) levels_.push_back(frame.to_local(edge.from).y);
    std::ranges::sort(levels_);
    std::size_t kept = 0;
    for (const double height : levels_) {
      if (kept == 0 || height - levels_[kept - 1] > kNoiseM) levels_[kept++] = height;
    }
    levels_.resize(kept);
    for (const Segment& edge : edges) {
      Point a = frame.to_local(edge.from);
      Point b = frame.to_local(edge.to);
      if (a.y > b.y) std::swap(a, b);
      if (level_of(a) != level_of(b)) sides_.push_back({a, b, level_of(a), level_of(b)});
    }
    std::ranges::stable_sort(sides_, {}, &Side::first_level);
  }

  std::vector<Chains> run() {
    std::vector<const Side*> active;
    std::vector<Trapezoid> below;
    std::vector<Trapezoid> above;
    auto next = sides_.begin();
    for (std::size_t level = 0; level < levels_.size(); ++level) {
      std::erase_if(active, [&](const Side* side) { return side->last_level == level; });
      const auto middle_x = [&](const Side* side) {
        return side->at(level, levels_).x + side->at(level + 1, levels_).x;
      };
      for (; next != sides_.end() && next->first_level == level; ++next) {
        active.insert(std::ranges::upper_bound(active, middle_x(&*next), {}, middle_x), &*next);
      }
      above.clear();
      for (std::size_t i = 1; i < active.size(); i += 2)
        above.push_back({active[i - 1], active[i], 0});
      advance(below, above, level);
      below.swap(above);
    }
    return std::move(cells_);
  }

 private:
  [[nodiscard]] std::size_t level_of(Point point) const {
    return static_cast<std::size_t>(std::ranges::upper_bound(levels_, point.y) - levels_.begin()) -
           1;
  }

  /// Gives each trapezoid above `level` its cell, and adds the cells' vertices on that level.
  void advance(const std::vector<Trapezoid>& below, std::vector<Trapezoid>& above,
               std::size_t level) {
    const auto x_of = [&](const Side* side) { return side->at(level, levels_).x; };
    const auto meet = [&](std::size_t low, std::size_t high) {
      return low < below.size() && high < above.size() &&
             std::min(x_of(below[low].right), x_of(above[high].right)) >
                 std::max(x_of(below[low].left), x_of(above[high].left)) + kNoiseM;
    };
    const auto mark = [&](const Trapezoid& trapezoid) {
      cells_[trapezoid.cell].left.push_back(trapezoid.left->at(level, levels_));
      cells_[trapezoid.cell].right.push_back(trapezoid.right->at(level, levels_));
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
  std::vector<double> levels_;
  std::vector<Side> sides_;
  std::vector<Chains> cells_;
};

}  // namespace

std::vector<Cell> scan_into_cells(std::span<const Segment> edges, Point direction, CutAt cut_at) {
  if (edges.empty()) return {};
  const Frame frame{edges[0].from, direction};
  std::vector<Cell> cells;
  for (Chains& chains : Scan{edges, frame, cut_at}.run()) {
    Ring outline = std::move(chains.right);
    outline.insert(outline.end(), chains.left.rbegin(), chains.left.rend());
    for (Point& vertex : outline) vertex = frame.to_world(vertex);
    if (outline = cleaned(outline); !outline.empty())
      cells.push_back({std::move(outline), direction});
  }
  return cells;
}

}  // namespace boustro::detail
