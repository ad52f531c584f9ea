#include <algorithm>
#include <utility>

#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"
#include "io/log/clock.hpp"
#include "io/log/recorder.hpp"
#include "io/read/text_input.hpp"
#include "io/read/units.hpp"
#include "io/read/words.hpp"
#include "io/table/table.hpp"
#include "io/table/table_readers.hpp"

namespace boustro::detail {
namespace {

Drawing read_litchi(Table& table, std::size_t curve_column) {
  const bool is_in_feet = mentions(words_in(table.columns()[curve_column].header), "ft");
  Drawing drawing = table.blank_drawing();
  Course& course = drawing.courses.emplace_back();
  const auto photos = static_cast<std::size_t>(
      std::ranges::find(table.columns(), "photo_distinterval", &Column::header) -
      table.columns().begin());
  std::vector<Course::Leg> legs{{LegKind::transit}};
  for (Row row; table.read(row);) {
    const std::optional<Point> at = table.position(row);
    if (!at) throw InputError(table.complaint(row));
    legs.push_back(
        {to_number(cell_of(row.cells, photos)) > 0.0 ? LegKind::sweep : LegKind::transit});
    const double turn_m =
        number_at(cell_of(row.cells, curve_column), row.where()) * (is_in_feet ? kFootM : 1);
    constexpr double kSharpM = 0.2;  // The least that the app holds.
    if (turn_m > kSharpM + 0.01) course.passes.push_back({course.points.size(), turn_m});
    course.points.push_back(*at);
    check_fix_count(course.points.size());
  }
  // Where photos are taken by distance, the legs without them see nothing.
  legs.pop_back();
  if (std::ranges::count(legs, LegKind::sweep, &Course::Leg::kind) > 0)
    course.legs = std::move(legs);
  return drawing;
}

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

/// The columns whose value tells one path from the next.
std::vector<std::size_t> path_columns(const Table& table) {
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    const Column& column = table.columns()[i];
    if (column.field == Field::ring || (column.field == Field::zone && !table.has_utm_zones()))
      found.push_back(i);
  }
  // "Track" is a course in degrees, unless it holds a name, or a count from 0 or 1 in a plain list.
  std::erase_if(found, [&](std::size_t i) {
    const std::string_view cell = cell_of(table.sample(), i);
    const bool may_count = !LogColumns{table}.shows_log() && (cell == "0" || cell == "1");
    return squeezed(table.columns()[i].header) == "track" && !may_count &&
           (cell.empty() || to_decimal(cell));
  });
  return found;
}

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
  const std::vector<std::size_t> groups = path_columns(table);
  const bool is_geographic = table.locator().is_geographic();
  Recorder recorder{table.blank_drawing(), log.clock()};
  Cells group;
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
    Cells own;
    for (const std::size_t column : groups) own.emplace_back(cell_of(row.cells, column));
    if (std::exchange(group, own) != own) recorder.begin_another();
    if (is_geographic) {
      recorder.add_place(*time, in_degrees(*at));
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
  if (const std::optional<std::size_t> column = litchi_curve_column(table))
    return read_litchi(table, *column);
  const bool has_shapes =
      table.locator().wkt() || std::ranges::any_of(table.columns(), [](const Column& column) {
        return is_in("role radius", squeezed(column.header));
      });
  return has_shapes ? shapes_in(table) : read_log_rows(table);
}

}  // namespace boustro::detail
