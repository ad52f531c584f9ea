#include "io/table/table.hpp"

#include <algorithm>

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "io/log/clock.hpp"
#include "io/read/text_input.hpp"
#include "io/read/units.hpp"
#include "io/read/words.hpp"
#include "io/table/coordinates.hpp"

namespace boustro::detail {
namespace {

constexpr std::size_t kLongestTitle = 200;
constexpr std::size_t kSampleRows = 50;
constexpr std::string_view kDelimiters = ",;\t| ";

Cells cells_of(std::optional<std::string_view> line, char delimiter) {
  Cells cells;
  split_cells(line.value_or(""), delimiter, cells);
  return cells;
}

/// Whether the row holds units like "deg" or "[ft]" under the coordinates, and no number.
bool is_units_row(const Cells& cells, const Locator& locator) {
  const auto is_unit = [&](std::size_t column) {
    const Words words = words_in(cell_of(cells, column));
    return mentions(words, "dd dms decimal grad n s e w north south east west") ||
           std::ranges::any_of(words, [](const std::string& word) {
             return size_of_unit(word, Dimension::angle) || size_of_unit(word, Dimension::length);
           });
  };
  const auto begins_with_digit = [](const std::string& cell) {
    const Words words = words_in(cell);
    return std::ranges::any_of(words, [](const std::string& word) { return is_digit(word[0]); }) &&
           !mentions(words, "wgs");
  };
  const std::array<std::size_t, 2> main = locator.main_columns();
  return std::ranges::all_of(main, [&](std::size_t column) {
    return is_unit(column) && !begins_with_digit(cells[column]);
  });
}

}  // namespace

Table::Table(Lines& lines) : rows_(lines) {
  // A title may look like a header, so the last one before the first position is taken.
  std::optional<std::pair<std::size_t, char>> found;
  const auto is_position = [&](std::size_t line) {
    const Cells cells = cells_of(rows_.peek(line), delimiter_);
    return locator_.position(cells) ||
           cell_of(cells, locator_.wkt()).find('(') != std::string_view::npos;
  };
  for (std::size_t line = 0; line < kLongestTitle && rows_.peek(line); ++line) {
    if (found && is_position(line)) break;
    const auto delimiter =
        std::ranges::find_if(kDelimiters, [&](char c) { return try_header(line, c); });
    if (delimiter != kDelimiters.end()) found = {line, *delimiter};
  }
  if (found) {
    read_title(found->first);
    rows_.skip(found->first + header_lines_);
  } else if (std::ranges::none_of(kDelimiters, [&](char c) { return try_without_header(c); })) {
    throw InputError(
        "no header names its columns, so their order is in doubt; add a first row such as lat,lon "
        "or x,y");
  }
  if (const std::optional<std::size_t> column = locator_.unread_minutes(columns(), sample_)) {
    throw InputError(join("its degrees are whole, so column ", *column + 1,
                          " may hold their minutes; put min and sec after their degrees, or write "
                          "decimal degrees"));
  }
  find_system();
  find_numbers();
}

void Table::find_numbers() {
  numbers_.resize(columns_.size());
  for (std::size_t ahead = 0; ahead < kSampleRows; ++ahead) {
    const Cells cells = cells_of(rows_.peek(ahead), delimiter_);
    for (std::size_t i = 0; i < std::min(cells.size(), numbers_.size()); ++i) {
      if (to_decimal(cells[i]) || to_clock_s(cells[i])) numbers_[i] = cells[i];
    }
  }
}

bool Table::try_header(std::size_t line, char delimiter) {
  const Cells header = cells_of(rows_.peek(line), delimiter);
  std::vector<Column> columns{header.begin(), header.end()};
  // A merged header ends in empty cells.
  const std::string_view text = trimmed(*rows_.peek(line));
  const std::size_t merged = text.size() - (text.find_last_not_of(delimiter) + 1);
  if (std::ranges::count(header, "") >= static_cast<std::ptrdiff_t>(merged) && merged <= 2)
    columns.resize(columns.size() + merged);
  std::optional<Locator> locator = Locator::of(columns, {});
  // "8.5 E, 47.4 N" is no header.
  if (!locator || to_angle(header[locator->main_columns()[0]])) return false;
  std::size_t count = 1;
  if (const Cells units = cells_of(rows_.peek(line + 1), delimiter);
      is_units_row(units, *locator)) {
    columns.resize(std::max(columns.size(), units.size()));
    for (std::size_t i = 0; i < units.size(); ++i) {
      if (units[i].size() > 1 || (!units[i].empty() && units[i] != "-"))
        columns[i] = Column{join(cell_of(header, i), " (", units[i], ")")};
    }
    ++count;
  }
  Cells sample = cells_of(rows_.peek(line + count), delimiter);
  for (std::size_t ahead = 0; ahead < kSampleRows; ++ahead) {
    Cells cells = cells_of(rows_.peek(line + count + ahead), delimiter);
    if (const auto tried = Locator::of(columns, cells); tried && tried->position(cells)) {
      sample = std::move(cells);
      break;
    }
  }
  locator = Locator::of(columns, sample);
  // Spaces part a sentence too, and any line is one cell: these must prove themselves.
  const bool is_proven = locator && locator->position(sample) && sample.size() == header.size();
  if (!locator || (!is_proven && delimiter == ' ' && (header.size() > 4 || locator->wkt())))
    return false;
  if (header.size() == 1 && !locator->wkt() && !is_proven && delimiter != ' ') return false;
  delimiter_ = delimiter;
  header_ = header;
  header_lines_ = count;
  columns_ = std::move(columns);
  locator_ = *locator;
  sample_ = std::move(sample);
  return true;
}

bool Table::try_without_header(char delimiter) {
  delimiter_ = delimiter;
  sample_ = cells_of(rows_.peek(0), delimiter);
  columns_.assign(sample_.size(), {});
  for (std::size_t i = 0; i < sample_.size(); ++i) {
    const Angle angle = to_angle(sample_[i]).value_or(Angle{0});
    if (angle.is_latitude()) columns_[i].field = Field::latitude;
    if (angle.is_longitude()) columns_[i].field = Field::longitude;
    if (to_place(sample_[i], AxisOrder::unknown)) columns_[i].field = Field::coordinates;
  }
  const std::optional<Locator> locator = Locator::of(columns_, sample_);
  // Any other number might be a radius.
  for (std::size_t i = 1; locator && i < sample_.size(); ++i) {
    if (!locator->uses(i)) return false;
  }
  if (locator && !locator->uses(0)) columns_[0] = Column{"name"};
  if (locator) locator_ = *locator;
  return locator.has_value();
}

void Table::read_title(std::size_t lines) {
  for (std::size_t line = 0; line < lines; ++line) {
    const Words words = words_in(*rows_.peek(line));
    if (mentions(words, "feet ft ftus usft") && mentions(words, "unit units coordinates in"))
      title_unit_m_ = mentions(words, "us ftus usft") ? kSurveyFootM : kFootM;
    if (const auto epsg = std::ranges::find(words, "epsg"); words.end() - epsg > 1)
      system_ = "EPSG:" + epsg[1];
  }
}

void Table::find_system() {
  const Column& first = columns_[locator_.main_columns()[0]];
  if (!first.system.empty()) system_ = first.system;
  // "Datum" is German for a date, so only a cell that is a code counts.
  const std::optional<std::size_t> column = column_for(columns_, Field::system);
  Words words = words_in(cell_of(sample_, column));
  std::erase(words, "epsg");
  if (words.size() == 1 && is_digit(words[0][0]) && squeezed(columns_[*column].header) != "datum") {
    system_ = "EPSG:" + words[0];
    system_column_ = column;
  }
  const std::optional<Point> position = locator_.position(sample_);
  if (locator_.is_geographic() || !position || position->x < 1e5 || position->x > 9e5) return;
  zone_column_ = column_for(columns_, Field::zone);
  utm_code_ = utm_code(cell_of(sample_, zone_column_), position->y);
}

bool Table::read(Row& row) {
  bool follows_header = false;
  while (rows_.read(delimiter_, columns_.size(), row)) {
    row.follows_blank = row.follows_blank || follows_header;
    if (row.cells != header_) return true;
    follows_header = true;
  }
  return false;
}

std::optional<Point> Table::position(const Row& row) const {
  const std::optional<Point> position = locator_.position(row.cells);
  if (!position) return std::nullopt;
  if (const std::string_view system = cell_of(row.cells, system_column_);
      !system.empty() && system != cell_of(sample_, system_column_)) {
    throw InputError(join(row.where(),
                          " is in another coordinate system than the first row; "
                          "save each system as a file of its own"));
  }
  const std::string_view zone = cell_of(row.cells, zone_column_);
  if (!utm_code_ || zone.empty() || zone == cell_of(sample_, zone_column_)) return position;
  const std::optional<int> code = utm_code(zone, position->y);
  if (!code) return std::nullopt;
  return to_utm(*utm_code_, from_utm(*code, *position));
}

Drawing Table::blank_drawing() const {
  Drawing drawing{.crs = system_};
  if (locator_.is_geographic() && system_.empty()) drawing.crs = Drawing::kLonLat;
  if (utm_code_) drawing.usual_crs = join("EPSG:", *utm_code_);
  if (!locator_.is_geographic()) drawing.unit_m = locator_.unit_m();
  if (!locator_.is_geographic() && !drawing.unit_m && (drawing.unit_m = title_unit_m_))
    drawing.warnings.emplace_back("took its coordinates as feet, which its title speaks of");
  for (const std::size_t index : locator_.main_columns()) {
    const Column& column = columns_[index];
    if (column.has_unknown_words) {
      drawing.warnings.push_back(
          join("did not understand all of the header ", excerpt(column.header), ", and took it as ",
               locator_.is_geographic() ? "degrees on WGS 84" : "a plain coordinate"));
    }
    for (std::size_t other = 0; other < columns_.size(); ++other) {
      if (!locator_.uses(other) && columns_[other].field == column.field &&
          columns_[other].rank == column.rank) {
        drawing.warnings.push_back(join("read the column ", excerpt(column.header),
                                        " and left out ", excerpt(columns_[other].header)));
      }
    }
  }
  if (const std::size_t datum = column_for(columns_, Field::system).value_or(columns_.size());
      !system_column_ &&
      mentions(words_in(cell_of(sample_, datum)), "nad ed osgb agd tokyo pulkovo gcj")) {
    drawing.warnings.push_back(join("did not apply the datum ", excerpt(sample_[datum]),
                                    "; give its code in a column named EPSG"));
  }
  return drawing;
}

std::string Table::complaint(const Row& row) const {
  return join(row.where(), ": ", locator_.quoted(row.cells), " is not a position; write it like ",
              locator_.is_geographic() ? "47.3769, 47°22'37\"N or 32TMT6540347150, with N or S and "
                                         "E or W in their own columns or after the number"
                                       : "120.5, or 395 ft");
}

}  // namespace boustro::detail
