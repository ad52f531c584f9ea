#pragma once

#include <array>

#include "boustro/io/detail/drawing.hpp"
#include "io/table/columns.hpp"

namespace boustro::detail {

/// Empty for a column that the row does not reach.
inline std::string_view cell_of(const Cells& cells, std::optional<std::size_t> column) {
  return column && *column < cells.size() ? std::string_view{cells[*column]} : "";
}

/// The best column for the field, and of equals the first.
std::optional<std::size_t> column_for(const std::vector<Column>& columns, Field field);

/// Knows which columns of a table give a row's position, and how.
class Locator {
 public:
  /// Nothing if no columns do. `sample` is a row, which shows letters that the header does not.
  static std::optional<Locator> of(const std::vector<Column>& columns, const Cells& sample);

  /// East or longitude first. Nothing if the cells are no position, and for WKT.
  [[nodiscard]] std::optional<Point> position(const Cells& cells) const;
  /// The cells that position() reads, in quotes.
  [[nodiscard]] std::string quoted(const Cells& cells) const;
  /// A column that is not read, though it follows whole degrees as minutes would.
  [[nodiscard]] std::optional<std::size_t> unread_minutes(const std::vector<Column>& columns,
                                                          const Cells& sample) const;
  [[nodiscard]] bool uses(std::size_t column) const;
  [[nodiscard]] bool is_geographic() const { return form_ != Form::lengths && form_ != Form::wkt; }
  [[nodiscard]] std::optional<std::size_t> wkt() const {
    return form_ == Form::wkt ? axes_[0].value : std::nullopt;
  }
  /// Of x and y, where the header, the cells or a column of units state it. Positions are in it.
  [[nodiscard]] std::optional<double> unit_m() const { return unit_m_; }
  /// The columns of the two coordinates, or the one of both twice.
  [[nodiscard]] std::array<std::size_t, 2> main_columns() const {
    return {*axes_[0].value, axes_[1].value.value_or(*axes_[0].value)};
  }

 private:
  enum class Form { angles, lengths, one_cell, wkt };

  struct Axis {
    std::optional<std::size_t> value, minutes, seconds, hemisphere;
    double scale = 1;
    double sign = 1;
  };

  void find_parts(const std::vector<Column>& columns, const Cells& sample);
  void find_units(const std::vector<Column>& columns, const Cells& sample);
  [[nodiscard]] std::optional<double> angle_deg(const Cells& cells, std::size_t axis) const;
  [[nodiscard]] std::optional<double> length(const Cells& cells, std::size_t axis) const;

  Form form_ = Form::angles;
  Field order_ = Field::coordinates;
  std::array<Axis, 2> axes_;  // East, then north.
  std::optional<std::size_t> unit_column_;
  std::optional<double> unit_m_;
};

}  // namespace boustro::detail
