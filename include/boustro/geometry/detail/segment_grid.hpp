#pragma once

#include <array>
#include <bit>
#include <concepts>
#include <cstdint>
#include <span>
#include <vector>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/geometry/detail/vector.hpp"

namespace boustro::detail {

/// A uniform grid that finds the segments near a place. Queries may run on several threads.
/// Segments and queries may reach past the bounds: the outermost cells stretch for ever.
class SegmentGrid {
 public:
  using Id = std::uint32_t;

  /// An empty grid of about `cell_count` cells.
  SegmentGrid(const Box& bounds, std::size_t cell_count)
      : origin_(bounds.empty() ? Point{} : bounds.low) {
    const Point size = bounds.empty() ? Point{} : bounds.size();
    const double count = std::max(1.0, static_cast<double>(cell_count));
    cell_m_ = std::max({std::sqrt(size.x * size.y / count), (size.x + size.y) / count, kPromiseM});
    cells_per_m_ = 1 / cell_m_;
    columns_ = static_cast<int>(size.x * cells_per_m_) + 1;
    rows_ = static_cast<int>(size.y * cells_per_m_) + 1;
    cells_.resize(cell_at(rows_, 0));
  }

  /// A grid of these segments, each under its index.
  explicit SegmentGrid(std::span<const Segment> segments)
      : SegmentGrid(box_of(segments), segments.size()) {
    for (Id id = 0; id < segments.size(); ++id) insert(id, segments[id]);
  }

  /// With a margin, in_cell_of() finds it from that far away.
  void insert(Id id, const Segment& segment, double margin_m = 0) {
    each_cell(segment, margin_m, [&](std::size_t cell) { cells_[cell].push_back(id); });
  }

  /// In one cell only, so that any_along() sees it once.
  void insert(Id id, Point point) { cells_[cell_at(row(point.y), column(point.x))].push_back(id); }

  /// Precondition: `id` was inserted with this very segment.
  void erase(Id id, const Segment& segment) {
    each_cell(segment, 0, [&](std::size_t cell) { std::erase(cells_[cell], id); });
  }

  /// Every segment that enters `box`, and perhaps some more. Sorted.
  [[nodiscard]] std::vector<Id> near(const Box& box) const {
    std::vector<Id> ids;
    ids.reserve(64);
    for (int r = row(box.low.y); r <= row(box.high.y); ++r) {
      for (int c = column(box.low.x); c <= column(box.high.x); ++c) {
        const std::vector<Id>& cell = cells_[cell_at(r, c)];
        for (const Id id : cell) ids.push_back(id);
      }
    }
    sort_unique(ids);
    return ids;
  }

  /// Every segment within `margin_m` of `segment`, and perhaps some more. Sorted.
  [[nodiscard]] std::vector<Id> near(const Segment& segment, double margin_m) const {
    std::vector<Id> ids;
    ids.reserve(64);
    each_cell(segment, margin_m, [&](std::size_t cell) {
      for (const Id id : cells_[cell]) ids.push_back(id);
    });
    sort_unique(ids);
    return ids;
  }

  /// Whether `test` holds for a segment that may come within `margin_m` of `segment`. It may see
  /// one several times.
  template <std::predicate<Id> Test>
  [[nodiscard]] bool any_along(const Segment& segment, Test test, double margin_m = 0) const {
    return any_cell(segment, margin_m,
                    [&](std::size_t cell) { return std::ranges::any_of(cells_[cell], test); });
  }

  [[nodiscard]] const std::vector<Id>& in_cell_of(Point point) const {
    return cells_[cell_at(row(point.y), column(point.x))];
  }
  [[nodiscard]] double cell_m() const { return cell_m_; }

  static void sort_unique(std::vector<Id>& ids) {
    // Most grids hold few segments, and a bit for each sorts them with hardly a branch.
    constexpr Id kBits = 64;
    std::array<std::uint64_t, 32> marks{};
    Id bound = 0;
    for (const Id id : ids) bound |= id;
    if (bound >= kBits * marks.size()) {
      std::sort(ids.begin(), ids.end());
      ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
      return;
    }
    for (const Id id : ids) marks[id / kBits] |= std::uint64_t{1} << id % kBits;
    ids.clear();
    for (Id word = 0; word <= bound / kBits; ++word) {
      for (std::uint64_t bits = marks[word]; bits != 0; bits &= bits - 1)
        ids.push_back(word * kBits + static_cast<Id>(std::countr_zero(bits)));
    }
  }

 private:
  [[nodiscard]] int clamped(double offset_m, int count) const {
    return static_cast<int>(std::clamp(offset_m * cells_per_m_, 0.0, count - 1.0));
  }
  [[nodiscard]] int column(double x) const { return clamped(x - origin_.x, columns_); }
  [[nodiscard]] int row(double y) const { return clamped(y - origin_.y, rows_); }
  [[nodiscard]] std::size_t cell_at(int row, int column) const {
    const int cell = row * columns_ + column;
    return static_cast<std::size_t>(cell);
  }

  template <std::predicate<std::size_t> Test>
  [[nodiscard]] bool any_cell(Segment segment, double margin_m, Test test) const {
    if (segment.from.y > segment.to.y) std::swap(segment.from, segment.to);
    const Point from = segment.from;
    const Point to = segment.to;
    margin_m += kNoiseM;
    const int first_row = row(from.y - margin_m);
    const int last_row = row(to.y + margin_m);
    const bool is_level = to.y - from.y < kNoiseM;
    const double slope = is_level ? 0 : (to.x - from.x) / (to.y - from.y);
    const auto x_at = [&](double y) {
      return from.x + slope * (std::clamp(y, from.y, to.y) - from.y);
    };
    for (int r = first_row; r <= last_row; ++r) {
      const double bottom = origin_.y + r * cell_m_;
      const double a = is_level || r == first_row ? from.x : x_at(bottom - margin_m);
      const double b = is_level || r == last_row ? to.x : x_at(bottom + cell_m_ + margin_m);
      const int last_column = column(std::max(a, b) + margin_m);
      for (int c = column(std::min(a, b) - margin_m); c <= last_column; ++c) {
        if (test(cell_at(r, c))) return true;
      }
    }
    return false;
  }

  template <std::invocable<std::size_t> Visit>
  void each_cell(const Segment& segment, double margin_m, Visit visit) const {
    static_cast<void>(any_cell(segment, margin_m, [&](std::size_t cell) {
      visit(cell);
      return false;
    }));
  }

  Point origin_;
  double cell_m_;
  double cells_per_m_;
  int columns_;
  int rows_;
  std::vector<std::vector<Id>> cells_;
};

}  // namespace boustro::detail
