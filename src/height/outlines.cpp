#include "boustro/height/detail/outlines.hpp"

#include <array>
#include <cstdint>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/site/detail/inset.hpp"

namespace boustro::detail {
namespace {

/// Some of a grid's cells.
class CellSet {
 public:
  CellSet(int columns, int rows) : columns_(columns), rows_(rows), cells_(index_of(0, rows)) {}

  [[nodiscard]] int columns() const { return columns_; }
  [[nodiscard]] int rows() const { return rows_; }
  [[nodiscard]] bool has(int column, int row) const {
    return column >= 0 && row >= 0 && column < columns_ && row < rows_ &&
           cells_[index_of(column, row)] != 0;
  }
  void set(int column, int row, bool is_in) { cells_[index_of(column, row)] = is_in ? 1 : 0; }

  /// The cells that lie farther than so many cells from all of these.
  [[nodiscard]] CellSet beyond(double radius) const {
    const int far = static_cast<int>(radius) + 1;
    std::vector<int> half_widths;
    half_widths.reserve(static_cast<std::size_t>(far) + 1);
    for (int up = 0; up < far; ++up)
      half_widths.push_back(static_cast<int>(std::sqrt(radius * radius - up * up)));
    half_widths.push_back(-1);
    CellSet rest{columns_, rows_};
    std::ranges::fill(rest.cells_, 1);
    // Each cell is reached by the nearest one below it or above it in some column.
    for (const bool is_upwards : {true, false}) {
      std::vector<int> rows_away(static_cast<std::size_t>(columns_), far);
      for (int i = 0; i < rows_; ++i) {
        const int row = is_upwards ? i : rows_ - 1 - i;
        int column = 0;
        for (int& away : rows_away) away = has(column++, row) ? 0 : std::min(away + 1, far);
        rest.strike_along(row, rows_away, half_widths);
      }
    }
    return rest;
  }

 private:
  [[nodiscard]] std::size_t index_of(int column, int row) const {
    return static_cast<std::size_t>(row) * static_cast<std::size_t>(columns_) +
           static_cast<std::size_t>(column);
  }

  void strike_along(int row, const std::vector<int>& rows_away,
                    const std::vector<int>& half_widths) {
    for (const bool is_rightwards : {true, false}) {
      int reach = -1;
      for (int i = 0; i < columns_; ++i) {
        const int column = is_rightwards ? i : columns_ - 1 - i;
        const int away = rows_away[static_cast<std::size_t>(column)];
        reach = std::max(reach - 1, half_widths[static_cast<std::size_t>(away)]);
        if (reach >= 0) set(column, row, false);
      }
    }
  }

  int columns_;
  int rows_;
  std::vector<std::uint8_t> cells_;
};

void keep_within(const Ring& hull, const HeightGrid& grid, CellSet& cells) {
  Ring own;
  for (const Point vertex : hull) own.push_back(grid.to_cells(vertex));
  for (int row = 0; row < cells.rows(); ++row) {
    const Box strip =
        box_of(part_within(own, Frame{}, {{0, 1.0 * row}, {1.0 * cells.columns(), row + 1.0}}));
    for (int column = 0; column < cells.columns(); ++column) {
      if (column + 1 < strip.low.x || column > strip.high.x) cells.set(column, row, false);
    }
  }
}

/// The corners of the ring that begins eastwards along the foot of a cell, with the set on its
/// left. Cells that meet at a corner are joined. Marks those whose foot it runs along.
Ring traced_from(int first_column, int first_row, const CellSet& cells, CellSet& traced) {
  struct Heading {
    int x, y;
    /// The cell ahead on the left.
    int column, row;
  };
  constexpr std::array<Heading, 4> kHeadings{
      {{1, 0, 0, 0}, {0, 1, -1, 0}, {-1, 0, -1, -1}, {0, -1, 0, -1}}};
  Ring ring;
  int x = first_column;
  int y = first_row;
  std::size_t heading = 0;
  const auto has_on_left = [&](std::size_t way) {
    return cells.has(x + kHeadings.at(way).column, y + kHeadings.at(way).row);
  };
  while (ring.empty() || x != first_column || y != first_row || heading != 0) {
    if (heading == 0) traced.set(x, y, true);
    x += kHeadings.at(heading).x;
    y += kHeadings.at(heading).y;
    const std::size_t right = (heading + 3) % 4;
    if (!has_on_left(right) && has_on_left(heading)) continue;
    heading = has_on_left(right) ? right : (heading + 1) % 4;
    ring.push_back({1.0 * x, 1.0 * y});
  }
  return ring;
}

}  // namespace

Region outlines_of(const HeightGrid& grid, float least_m, const Ring& hull, Coarseness coarseness) {
  CellSet cells{grid.columns(), grid.rows()};
  for (int row = 0; row < grid.rows(); ++row) {
    for (int column = 0; column < grid.columns(); ++column)
      cells.set(column, row, grid.at(column, row) >= least_m);
  }
  keep_within(hull, grid, cells);
  const double radius = coarseness.gap_m / grid.cell_m();
  cells = cells.beyond(radius).beyond(radius);
  keep_within(hull, grid, cells);

  std::vector<Ring> rings;
  CellSet traced{grid.columns(), grid.rows()};
  for (int row = 0; row < grid.rows(); ++row) {
    for (int column = 0; column < grid.columns(); ++column) {
      if (!cells.has(column, row) || cells.has(column, row - 1) || traced.has(column, row))
        continue;
      Ring ring = enclosing(traced_from(column, row, cells, traced),
                            coarseness.tolerance_m / grid.cell_m());
      for (Point& vertex : ring) vertex = grid.from_cells(vertex);
      if (!ring.empty()) rings.push_back(std::move(ring));
    }
  }
  // Each step of enclosing() only adds to how often the rings wind round a point.
  return wound_round(rings);
}

}  // namespace boustro::detail
