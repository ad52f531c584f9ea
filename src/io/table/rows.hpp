#pragma once

#include <deque>
#include <vector>

#include "io/read/lines.hpp"

namespace boustro::detail {

using Cells = std::vector<std::string>;

struct Row {
  /// Trimmed and unquoted, less any empty ones at the end.
  Cells cells;
  std::size_t line = 0;
  /// A row that begins with "#" is a comment, or else one whose first cell does.
  bool is_marked = false;
  bool follows_blank = false;
  bool is_unfinished = false;

  [[nodiscard]] std::string where() const { return "line " + std::to_string(line); }
};

/// A quote counts only where it opens a cell and another closes it, so inch marks and seconds of
/// arc stay text. Where spaces are the delimiter, a run of them counts as one.
/// False if a quote stays open.
bool split_cells(std::string_view line, char delimiter, Cells& cells);

/// The lines of a table, with a look ahead for finding its header.
class Rows {
 public:
  explicit Rows(Lines& lines) : lines_(lines) {}

  /// The line that many ahead, which stays to be read. Valid until it is.
  std::optional<std::string_view> peek(std::size_t ahead);
  void skip(std::size_t count);
  /// The next row that is not blank, of a table with that many columns. False at the end.
  bool read(char delimiter, std::size_t columns, Row& row);

 private:
  struct Line {
    std::string text;
    std::size_t number;
    bool is_unfinished;
  };

  Lines& lines_;
  std::deque<Line> ahead_;
  std::size_t last_line_ = 0;
};

}  // namespace boustro::detail
