#include "io/table/locator.hpp"

#include <algorithm>
#include <cmath>

#include "boustro/support/detail/text.hpp"
#include "io/read/text_input.hpp"
#include "io/read/units.hpp"
#include "io/read/words.hpp"
#include "io/table/coordinates.hpp"

namespace boustro::detail {
namespace {

constexpr std::size_t kEast = 0;
constexpr std::size_t kNorth = 1;

bool suits(char letter, std::size_t axis) {
  return axis == kNorth ? letter == 'N' || letter == 'S' : letter == 'E' || letter == 'W';
}

bool is_whole(std::string_view cell) {
  const std::optional<double> number = to_decimal(cell);
  return number && *number == std::round(*number);
}

}  // namespace

std::optional<std::size_t> column_for(const std::vector<Column>& columns, Field field) {
  std::optional<std::size_t> best;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (columns[i].field == field && (!best || columns[i].rank < columns[*best].rank)) best = i;
  }
  return best;
}

std::optional<Locator> Locator::of(const std::vector<Column>& columns, const Cells& sample) {
  const auto find = [&](Field field) { return column_for(columns, field); };
  Locator locator;
  auto& [east, north] = locator.axes_;
  if ((east.value = find(Field::wkt))) {
    locator.form_ = Form::wkt;
    return locator;
  }
  const bool has_lengths = find(Field::x) && find(Field::y);
  east.value = find(Field::longitude);
  north.value = find(Field::latitude);
  // In "Lat d, Lat m, Lat s" the last is seconds, and never the better latitude.
  if (east.value && north.value && !(has_lengths && columns[*east.value].rank == kDoubtfulRank)) {
    locator.find_parts(columns, sample);
    return locator;
  }
  if (has_lengths) {
    locator.form_ = Form::lengths;
    east.value = find(Field::x);
    north.value = find(Field::y);
    locator.find_units(columns, sample);
    return locator;
  }
  locator.form_ = Form::one_cell;
  north.value.reset();
  for (const Field field : {Field::lat_lon, Field::lon_lat, Field::coordinates}) {
    locator.order_ = field;
    if ((east.value = find(field))) return locator;
  }
  return std::nullopt;
}

void Locator::find_parts(const std::vector<Column>& columns, const Cells& sample) {
  std::size_t last = kNorth;  // A bare "min" or "sec" belongs to the coordinate before it.
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const Column& column = columns[i];
    if (i == axes_[kEast].value || i == axes_[kNorth].value) {
      last = i == axes_[kEast].value ? kEast : kNorth;
      axes_.at(last).scale = column.unit.value_or(1);
      axes_.at(last).sign = column.sign;
      continue;
    }
    std::size_t own = last;
    if (column.axis != Field::other) own = column.axis == Field::latitude ? kNorth : kEast;
    Axis& axis = axes_.at(own);
    const bool may_be_part = column.axis != Field::other || (i > 0 && uses(i - 1));
    const std::string header = squeezed(column.header);
    const bool is_lat_s = column.field == Field::latitude && column.sign < 0;
    // Under a merged header, minutes and seconds have none of their own.
    const bool is_bare = column.header.empty() && is_whole(cell_of(sample, axis.value)) &&
                         to_decimal(cell_of(sample, i)) && !axis.seconds;
    if (may_be_part &&
        (column.field == Field::minutes || header == "m" || (is_bare && !axis.minutes))) {
      axis.minutes = i;
    } else if (may_be_part && axis.minutes &&
               (column.field == Field::seconds || is_lat_s || is_bare ||
                is_in("s sec seconds", header))) {
      axis.seconds = i;
    } else if (const char letter = compass_letter(cell_of(sample, i));
               letter != 0 && column.field != Field::name && column.field != Field::ring &&
               (column.field == Field::hemisphere || may_be_part || uses(i + 1))) {
      axes_.at(suits(letter, kNorth) ? kNorth : kEast).hemisphere = i;
    } else if (column.field == Field::hemisphere) {
      axis.hemisphere = i;
    }
  }
}

void Locator::find_units(const std::vector<Column>& columns, const Cells& sample) {
  unit_column_ = column_for(columns, Field::unit);
  // Next to a radius, a column of units is the radius's.
  if (unit_column_ > 0U && !uses(*unit_column_ - 1) &&
      mentions(words_in(columns[*unit_column_ - 1].header), "radius* diameter height")) {
    unit_column_.reset();
  }
  const std::optional<double> east_m = columns[*axes_[kEast].value].unit;
  const std::optional<double> north_m = columns[*axes_[kNorth].value].unit;
  unit_m_ = east_m ? east_m : north_m;
  if (!unit_m_) unit_m_ = size_of_unit(cell_of(sample, unit_column_), Dimension::length);
  if (const std::string_view cell = cell_of(sample, axes_[kEast].value);
      !unit_m_ && !to_decimal(cell) && to_quantity(cell, Dimension::length)) {
    unit_m_ = 1;
  }
  axes_[kEast].scale = east_m.value_or(unit_m_.value_or(1));
  axes_[kNorth].scale = north_m.value_or(unit_m_.value_or(1));
}

std::optional<std::size_t> Locator::unread_minutes(const std::vector<Column>& columns,
                                                   const Cells& sample) const {
  const auto is_bare = [&](const Axis& axis) {
    return !axis.minutes && is_whole(cell_of(sample, axis.value));
  };
  if (form_ != Form::angles || !std::ranges::all_of(axes_, is_bare)) return std::nullopt;
  // A log may begin at 0,0 for want of a fix, and have the minutes of its clock.
  const auto is_zero = [&](const Axis& axis) {
    return to_decimal(cell_of(sample, axis.value)) == 0.0;
  };
  for (std::size_t i = 0; i < columns.size() && !std::ranges::all_of(axes_, is_zero); ++i) {
    if (columns[i].field == Field::minutes) return i;
  }
  const auto may_go_on = [&](const Axis& axis) {
    const std::size_t next = *axis.value + 1;
    const std::optional<double> number = to_decimal(cell_of(sample, next));
    return !uses(next) && number >= 0.0 && number < 60.0;
  };
  if (!std::ranges::all_of(axes_, may_go_on)) return std::nullopt;
  return std::min(*axes_[kEast].value, *axes_[kNorth].value) + 1;
}

bool Locator::uses(std::size_t column) const {
  return std::ranges::any_of(axes_, [&](const Axis& axis) {
    return column == axis.value || column == axis.minutes || column == axis.seconds ||
           column == axis.hemisphere;
  });
}

std::optional<double> Locator::angle_deg(const Cells& cells, std::size_t axis) const {
  const Axis& columns = axes_.at(axis);
  std::string_view text = cell_of(cells, columns.value);
  std::string joined;
  if (columns.minutes || columns.hemisphere) {
    for (const auto part : {columns.value, columns.minutes, columns.seconds}) {
      if (!part) continue;
      std::string_view cell = cell_of(cells, part);
      // Some programs write every number with decimals.
      if (is_whole(cell) && cell.find_first_of("eE") > cell.size())
        cell = cell.substr(0, cell.find_first_of(".,"));
      joined += join(joined.empty() ? "" : " ", cell);
    }
    const std::string_view hemisphere = cell_of(cells, columns.hemisphere);
    const char letter = compass_letter(hemisphere);
    if (letter == 0 && columns.hemisphere && !text.starts_with('-')) return std::nullopt;
    if (letter != 0) joined += letter;
    text = joined;
  }
  const std::optional<Angle> angle = to_angle(text);
  if (!angle || (angle->letter != 0 && !suits(angle->letter, axis))) return std::nullopt;
  // A minus under "West" does not make it east.
  const bool is_flipped = angle->letter == 0 && columns.sign < 0;
  return columns.scale * (is_flipped ? -std::abs(angle->degrees) : angle->degrees);
}

std::optional<double> Locator::length(const Cells& cells, std::size_t axis) const {
  const std::string_view unit = cell_of(cells, unit_column_);
  const std::optional<double> usual_m =
      unit.empty() ? axes_.at(axis).scale : size_of_unit(unit, Dimension::length);
  const std::string_view text = cell_of(cells, axes_.at(axis).value);
  if (!usual_m) return std::nullopt;
  const double own_m = unit_m_.value_or(1);
  if (const std::optional<double> bare = to_decimal(text)) return *bare * (*usual_m / own_m);
  const std::optional<double> value_m = to_quantity(text, Dimension::length);
  return value_m ? std::optional{*value_m / own_m} : std::nullopt;
}

std::optional<Point> Locator::position(const Cells& cells) const {
  if (form_ == Form::wkt) return std::nullopt;
  if (form_ == Form::one_cell) {
    AxisOrder order = AxisOrder::unknown;
    if (order_ == Field::lat_lon) order = AxisOrder::lat_lon;
    if (order_ == Field::lon_lat) order = AxisOrder::lon_lat;
    return to_place(cell_of(cells, axes_[kEast].value), order);
  }
  const auto read = form_ == Form::angles ? &Locator::angle_deg : &Locator::length;
  const std::optional<double> east = (this->*read)(cells, kEast);
  const std::optional<double> north = east ? (this->*read)(cells, kNorth) : std::nullopt;
  if (!north) return std::nullopt;
  return Point{*east, *north};
}

std::string Locator::quoted(const Cells& cells) const {
  std::string text;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (uses(i) || i == unit_column_) text += join(text.empty() ? "" : " | ", cells[i]);
  }
  return excerpt(text);
}

}  // namespace boustro::detail
