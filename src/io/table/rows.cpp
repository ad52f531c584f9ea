#include "io/table/rows.hpp"

#include <algorithm>

#include "io/read/text_input.hpp"

namespace boustro::detail {
namespace {

/// Unquotes the cell that `line` begins with. Returns where it ends, or nothing if no quote
/// closes it.
std::optional<std::size_t> unquote(std::string_view line, char delimiter, std::string& cell) {
  for (std::size_t i = 1; i < line.size(); ++i) {
    if (line[i] == '"') {
      std::size_t end = i + 1;
      while (delimiter != ' ' && end < line.size() && line[end] == ' ') ++end;
      if (end == line.size() || line[end] == delimiter) return end;
      if (line[i + 1] == '"') ++i;
    }
    cell += line[i];
  }
  return std::nullopt;
}

}  // namespace

bool split_cells(std::string_view line, char delimiter, Cells& cells) {
  constexpr std::size_t kMostColumns = 4096;
  bool is_closed = true;
  cells.clear();
  while (cells.size() < kMostColumns) {
    while (line.starts_with(' ')) line.remove_prefix(1);
    std::string& cell = cells.emplace_back();
    std::optional<std::size_t> end;
    if (line.starts_with('"')) {
      end = unquote(line, delimiter, cell);
      is_closed = is_closed && end;
      cell = std::string{trimmed(cell)};
    }
    if (!end) {
      end = std::min(line.find(delimiter), line.size());
      cell = trimmed(line.substr(0, *end));
    }
    if (*end == line.size()) break;
    line.remove_prefix(*end + 1);
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return is_closed;
}

std::optional<std::string_view> Rows::peek(std::size_t ahead) {
  while (ahead_.size() <= ahead) {
    const std::optional<std::string_view> line = lines_.next();
    if (!line) return std::nullopt;
    ahead_.push_back({std::string{*line}, lines_.number(), lines_.is_unfinished()});
  }
  return ahead_[ahead].text;
}

void Rows::skip(std::size_t count) {
  for (; count > 0 && peek(0); --count) {
    last_line_ = ahead_.front().number;
    ahead_.pop_front();
  }
}

bool Rows::read(char delimiter, std::size_t columns, Row& row) {
  constexpr std::size_t kLongestCellLines = 100;
  const std::size_t before = last_line_;
  for (row.cells.clear(); row.cells.empty() && peek(0);) {
    const Line& first = ahead_.front();
    row.line = first.number;
    row.is_marked = is_comment(first.text);
    row.is_unfinished = first.is_unfinished;
    std::size_t count = 1;
    if (!split_cells(first.text, delimiter, row.cells)) {
      // A quoted cell may run over lines, but not over one that is a whole row by itself.
      std::string joined = first.text;
      Cells cells;
      for (std::size_t more = 1; more < kLongestCellLines && count == 1 && peek(more); ++more) {
        const std::string_view next = *peek(more);
        const bool is_row =
            static_cast<std::size_t>(std::ranges::count(next, delimiter)) + 1 >= columns;
        if (is_row && row.cells.size() >= columns) break;
        if (!split_cells((joined += ' ') += next, delimiter, cells)) continue;
        row.cells = cells;
        count = more + 1;
      }
    }
    skip(count);
  }
  row.follows_blank = row.line > before + 1;
  return !row.cells.empty();
}

}  // namespace boustro::detail
