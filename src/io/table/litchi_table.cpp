#include <algorithm>

#include "boustro/support/error.hpp"
#include "io/log/recorder.hpp"
#include "io/read/text_input.hpp"
#include "io/read/units.hpp"
#include "io/read/words.hpp"
#include "io/table/table.hpp"
#include "io/table/table_readers.hpp"

namespace boustro::detail {
namespace {

/// A row's numbers, by how their headers begin.
class LitchiRow {
 public:
  LitchiRow(const Table& table, const Row& row) : columns_(table.columns()), row_(row) {}

  /// In metres, or metres a second.
  [[nodiscard]] std::optional<double> operator[](std::string_view name) const {
    const auto column = std::ranges::find_if(
        columns_, [&](const Column& one) { return squeezed(one.header).starts_with(name); });
    if (column == columns_.end()) return std::nullopt;
    const std::string_view cell = cell_of(row_.cells, column - columns_.begin());
    if (cell.empty()) return std::nullopt;
    return number_at(cell, row_.where()) * (mentions(words_in(column->header), "ft") ? kFootM : 1);
  }

  [[nodiscard]] double wait_s() const {
    constexpr double kWait = 0;
    double total_ms = 0;
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      if (lower_case(columns_[i].header).starts_with("actiontype") &&
          to_decimal(cell_of(row_.cells, i)) == kWait)
        total_ms += to_decimal(cell_of(row_.cells, i + 1)).value_or(0);
    }
    return total_ms / 1000;
  }

 private:
  const std::vector<Column>& columns_;
  const Row& row_;
};

}  // namespace

bool is_litchi(const Table& table) {
  return std::ranges::any_of(table.columns(), [](const Column& column) {
    return squeezed(column.header).starts_with("curvesize");
  });
}

Drawing read_litchi(Table& table) {
  constexpr double kSharpM = 0.2;  // The least that the app holds.
  Drawing drawing = table.blank_drawing();
  Course& course = drawing.courses.emplace_back(Course{.source = Course::Source::vendor});
  // A row's speed and photos are those of the leg that begins there.
  std::optional<double> speed_m_s;
  bool takes_photos = false;
  for (Row row; table.read(row);) {
    const std::optional<Point> at = table.position(row);
    if (!at) throw InputError(table.complaint(row));
    const LitchiRow cells{table, row};
    if (const double turn_m = cells["curvesize"].value_or(0); turn_m > kSharpM + 0.01)
      course.passes.push_back({course.points.size(), turn_m});
    course.points.push_back(*at);
    course.legs.push_back(Course::leg_with_payload(takes_photos));
    course.items.push_back(
        {.hold_s = cells.wait_s(), .speed_m_s = speed_m_s, .z = cells["altitude"]});
    check_fix_count(course.points.size());
    speed_m_s = cells["speed"] > 0.0 ? cells["speed"] : std::nullopt;
    takes_photos = cells["photodistinterval"] > 0.0 || cells["phototimeinterval"] > 0.0;
    drawing.follows_terrain = drawing.follows_terrain || cells["altitudemode"] == 1.0;
  }
  // A mission that takes no photos has a sensor that runs throughout.
  if (std::ranges::none_of(course.legs, &Course::Leg::senses)) course.legs.clear();
  return drawing;
}

}  // namespace boustro::detail
