#pragma once

#include "io/table/locator.hpp"

namespace boustro::detail {

/// A table whose rows have positions. It finds the header under any title, with the delimiter and
/// any row of units, and then gives row after row.
class Table {
 public:
  /// Throws InputError if nothing says which columns hold the position.
  explicit Table(Lines& lines);

  /// False at the end. Passes over repeats of the header.
  bool read(Row& row);
  /// The row's position in the system of blank_drawing(). Throws InputError if it names another.
  [[nodiscard]] std::optional<Point> position(const Row& row) const;
  /// With the table's system, its unit, and warnings of what its header leaves in doubt.
  [[nodiscard]] Drawing blank_drawing() const;

  [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }
  [[nodiscard]] const Locator& locator() const { return locator_; }
  /// The first row with a position, or else the first.
  [[nodiscard]] const Cells& sample() const { return sample_; }
  /// The column's number or time in one of the first rows, if any has one.
  [[nodiscard]] std::string_view sample_number(std::size_t column) const {
    return cell_of(numbers_, column);
  }
  [[nodiscard]] bool has_utm_zones() const { return utm_code_.has_value(); }
  /// For a row that position() cannot read.
  [[nodiscard]] std::string complaint(const Row& row) const;

 private:
  bool try_header(std::size_t line, char delimiter);
  bool try_without_header(char delimiter);
  void read_title(std::size_t lines);
  void find_system();
  void find_numbers();

  Rows rows_;
  char delimiter_ = ',';
  Cells header_;
  std::size_t header_lines_ = 0;
  std::vector<Column> columns_;
  Locator locator_;
  Cells sample_;
  Cells numbers_;
  std::optional<double> title_unit_m_;
  std::string system_;
  std::optional<std::size_t> system_column_;
  std::optional<std::size_t> zone_column_;
  std::optional<int> utm_code_;
};

}  // namespace boustro::detail
