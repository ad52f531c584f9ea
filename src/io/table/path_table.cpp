#include <algorithm>
#include <utility>

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "io/log/clock.hpp"
#include "io/log/recorder.hpp"
#include "io/read/text_input.hpp"
#include "io/read/units.hpp"
#include "io/read/words.hpp"
#include "io/table/power_columns.hpp"
#include "io/table/table.hpp"
#include "io/table/table_readers.hpp"

namespace boustro::detail {
namespace {

/// The columns that say when a row was logged, and whether its position was a fix.
class LogColumns {
 public:
  explicit LogColumns(const Table& table)
      : fix_(column_for(table.columns(), Field::fix)),
        satellites_(column_for(table.columns(), Field::satellites)) {
    const std::vector<Column>& columns = table.columns();
    const auto rank = [&](std::size_t i) { return std::pair{!columns[i].unit, columns[i].rank}; };
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (columns[i].field == Field::time && !table.locator().uses(i) &&
          !table.sample_number(i).empty() && (!time_ || rank(i) < rank(*time_))) {
        time_ = i;
      }
    }
    if (time_) unit_s_ = columns[*time_].unit;
    if (time_ && to_clock_s(table.sample_number(*time_))) unit_s_ = 1;
    // MAVLink's fix type 1 is "no fix", and NMEA's fix quality 1 is a fix.
    if (fix_ && mentions(words_in(columns[*fix_].header), "type")) least_fix_ = 2;
  }

  [[nodiscard]] Recording::Clock clock() const {
    if (!time_) return Recording::Clock::none;
    return unit_s_ ? Recording::Clock::seconds : Recording::Clock::unitless;
  }
  [[nodiscard]] bool shows_log() const { return time_ || fix_ || satellites_; }

  [[nodiscard]] std::optional<double> time(const Row& row) const {
    if (!time_) return 0;
    const std::string_view cell = cell_of(row.cells, time_);
    const std::optional<double> number = to_decimal(cell);
    return number ? *number * unit_s_.value_or(1) : to_clock_s(cell);
  }

  [[nodiscard]] bool has_fix(const Row& row) const {
    constexpr double kFewestSatellites = 4;
    if (to_decimal(cell_of(row.cells, satellites_)).value_or(kFewestSatellites) < kFewestSatellites)
      return false;
    const std::string_view fix = cell_of(row.cells, fix_);
    if (const std::optional<double> number = to_decimal(fix)) return *number >= least_fix_;
    return fix.empty() || !mentions(words_in(fix), "no nofix none invalid false v lost void");
  }

 private:
  std::optional<std::size_t> time_;
  std::optional<std::size_t> fix_;
  std::optional<std::size_t> satellites_;
  std::optional<double> unit_s_;
  double least_fix_ = 1;
};

/// The column of heights that says most plainly that they count from the take-off point.
class HeightColumn {
 public:
  explicit HeightColumn(const Table& table) {
    for (std::size_t i = 0; i < table.columns().size(); ++i) {
      const Words words = words_in(table.columns()[i].header);
      const bool has_numbers = !table.sample_number(i).empty() ||
                               to_quantity(cell_of(table.sample(), i), Dimension::length);
      if (table.columns()[i].field != Field::height || !has_numbers ||
          mentions(words,
                   "max min ground terrain drone* sonar vps target desired setpoint acc "
                   "accuracy err error std sd rate vel speed"))
        continue;
      const Recording::Datum own = datum_in(words);
      if (column_ && own >= datum_) continue;
      column_ = i;
      datum_ = own;
      unit_m_ = 1;
      for (const std::string& word : words)
        unit_m_ = word == "in" ? unit_m_ : size_of_unit(word, Dimension::length).value_or(unit_m_);
    }
  }

  [[nodiscard]] Recording::Datum datum() const { return datum_; }
  [[nodiscard]] double height_m(const Row& row) const {
    return to_quantity(cell_of(row.cells, column_), Dimension::length, unit_m_).value_or(NAN);
  }

 private:
  static Recording::Datum datum_in(const Words& words) {
    if (mentions(words, "rel* takeoff abovehome ato agl osdheight"))
      return Recording::Datum::take_off;
    return mentions(words, "msl amsl asl sea* abs* ellips* gps gnss wgs hae elev* ele ortho*")
               ? Recording::Datum::sea
               : Recording::Datum::unknown;
  }

  std::optional<std::size_t> column_;
  Recording::Datum datum_ = Recording::Datum::unknown;
  double unit_m_ = 1;
};

/// Tells from the rows where one path ends and the next begins.
class PathParter {
 public:
  PathParter(const Table& table, bool is_log) {
    for (std::size_t i = 0; i < table.columns().size(); ++i) {
      const Column& column = table.columns()[i];
      if (column.field != Field::ring && (column.field != Field::zone || table.has_utm_zones()))
        continue;
      const std::string_view cell = cell_of(table.sample(), i);
      if (!column.may_be_course() || !(cell.empty() || to_decimal(cell))) {
        columns_.push_back(i);
      } else if (!is_log && (cell == "0" || cell == "1")) {
        counter_ = i;
        count_ = *to_decimal(cell);
      }
    }
    if (!columns_.empty()) counter_.reset();
  }

  void follow(const Row& row, Recorder& recorder) {
    Cells own;
    for (const std::size_t column : columns_) own.emplace_back(cell_of(row.cells, column));
    if (std::exchange(group_, own) != own) recorder.begin_another();
    const std::optional<double> count = to_decimal(cell_of(row.cells, counter_));
    if (!count || count == count_) return;
    if (count == ++count_) return recorder.begin_another();
    // It does not count up, so it is a course.
    recorder.rejoin();
    counter_.reset();
  }

 private:
  std::vector<std::size_t> columns_;
  Cells group_;
  /// A "track" of numbers, for as long as those may count the paths.
  std::optional<std::size_t> counter_;
  double count_ = 0;
};

/// Autopilots' own exports are in whole 1e-7 degrees.
Point in_degrees(Point at) {
  const bool is_whole = at.x == std::round(at.x) && at.y == std::round(at.y);
  return is_whole && std::max(std::abs(at.x), std::abs(at.y)) > 1e5 ? at * 1e-7 : at;
}

std::size_t size_of(const Row& row) {
  std::size_t size = 0;
  for (const std::string& cell : row.cells) size += cell.size() + 1;
  return size;
}

Drawing read_log_rows(Table& table) {
  const LogColumns log{table};
  const HeightColumn heights{table};
  const PowerColumns power{table};
  PathParter parter{table, log.shows_log()};
  const bool is_geographic = table.locator().is_geographic();
  Recorder recorder{table.blank_drawing(), log.clock()};
  recorder.set_datum(heights.datum());
  std::string complaint;
  std::size_t last_size = 0;
  std::size_t index = 0;
  for (Row row; table.read(row); ++index) {
    std::optional<Point> at = table.position(row);
    if (row.is_marked && !at) continue;
    // A number that lost its last digits with the power is still a number.
    const std::size_t size = size_of(row);
    const bool is_cut =
        row.is_unfinished && log.shows_log() && index > 1 && size + 1 < last_size &&
        (row.cells.size() < table.columns().size() || table.locator().uses(row.cells.size() - 1));
    last_size = size;
    const std::optional<double> time = log.time(row);
    const bool is_split = is_geographic && at && row.cells.size() > table.columns().size() &&
                          at->x == std::round(at->x);
    if (!at || !time || is_cut || is_split || !log.has_fix(row)) {
      if (complaint.empty() && (!at || is_split)) complaint = table.complaint(row);
      recorder.add_unfixed();
      continue;
    }
    parter.follow(row, recorder);
    recorder.set_power(power.watts(row));
    if (is_geographic) {
      recorder.add_place(*time, in_degrees(*at), heights.height_m(row));
    } else {
      recorder.add(*time, *at);
    }
  }
  if (recorder.fixes() == 0 && !complaint.empty()) throw InputError(complaint);
  Drawing drawing = recorder.finish();
  for (Recording& recording : drawing.recordings)
    recording.is_surely_log = log.shows_log() || recording.unfixed > 0;
  return drawing;
}

}  // namespace

Drawing read_path_table(Lines& lines) {
  Table table{lines};
  if (is_litchi(table)) return read_litchi(table);
  const bool has_shapes =
      table.locator().wkt() || std::ranges::any_of(table.columns(), [](const Column& column) {
        return is_in("role radius", squeezed(column.header));
      });
  return has_shapes ? shapes_in(table) : read_log_rows(table);
}

}  // namespace boustro::detail
