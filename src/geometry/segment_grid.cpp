#include "geometry/segment_grid.hpp"

#include "geometry/rings.hpp"

namespace boustro::detail {
namespace {

void sort_unique(std::vector<SegmentGrid::Id>& ids) {
  std::sort(ids.begin(), ids.end());
  ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
}

}  // namespace

SegmentGrid::SegmentGrid(const Box& bounds, std::size_t cell_count)
    : origin_(bounds.empty() ? Point{} : bounds.low) {
  const Point size = bounds.empty() ? Point{} : bounds.size();
  const double count = std::max(1.0, static_cast<double>(cell_count));
  cell_m_ = std::max({std::sqrt(size.x * size.y / count), (size.x + size.y) / count, kPromiseM});
  cells_per_m_ = 1 / cell_m_;
  columns_ = static_cast<int>(size.x * cells_per_m_) + 1;
  rows_ = static_cast<int>(size.y * cells_per_m_) + 1;
  cells_.resize(cell_at(rows_, 0));
}

SegmentGrid::SegmentGrid(std::span<const Segment> segments)
    : SegmentGrid(box_of(segments), segments.size()) {
  for (Id id = 0; id < segments.size(); ++id) insert(id, segments[id]);
}

void SegmentGrid::insert(Id id, const Segment& segment) {
  each_cell(segment, 0, [&](std::size_t cell) { cells_[cell].push_back(id); });
}

void SegmentGrid::erase(Id id, const Segment& segment) {
  each_cell(segment, 0, [&](std::size_t cell) { std::erase(cells_[cell], id); });
}

std::vector<SegmentGrid::Id> SegmentGrid::near(const Box& box) const {
  std::vector<Id> ids;
  ids.reserve(64);
  for (int r = row(box.low.y); r <= row(box.high.y); ++r) {
    for (int c = column(box.low.x); c <= column(box.high.x); ++c) {
      const std::vector<Id>& cell = cells_[cell_at(r, c)];
      ids.insert(ids.end(), cell.begin(), cell.end());
    }
  }
  sort_unique(ids);
  return ids;
}

std::vector<SegmentGrid::Id> SegmentGrid::near(const Segment& segment, double margin_m) const {
  std::vector<Id> ids;
  ids.reserve(64);
  each_cell(segment, margin_m, [&](std::size_t cell) {
    ids.insert(ids.end(), cells_[cell].begin(), cells_[cell].end());
  });
  sort_unique(ids);
  return ids;
}

}  // namespace boustro::detail
