#include "io/table/power_columns.hpp"

#include <cmath>

#include "io/read/text_input.hpp"
#include "io/read/words.hpp"

namespace boustro::detail {

PowerColumns::PowerColumns(const Table& table) {
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    const Column& column = table.columns()[i];
    // In lower case too, or "mV" would be two words.
    Words words = words_in(column.header);
    std::ranges::move(words_in(lower_case(column.header)), std::back_inserter(words));
    if (column.field != Field::other || column.header.find('%') != std::string::npos ||
        mentions(words,
                 "cell* mah wh used consumed remain* percent min max avg average discharged "
                 "rc rx tx signal servo board esc motor* wp waypoint seq mode state"))
      continue;
    const double unit = mentions(words, "mv ma mw milli*") ? 1e-3
                        : mentions(words, "kw kilo*")      ? 1e3
                                                           : 1;
    const auto take = [&](std::optional<Gauge>& gauge) { gauge = gauge.value_or(Gauge{i, unit}); };
    if (mentions(words, "watt* power pwr leistung puissance")) {
      take(watts_);
    } else if (mentions(words, "volt* vbat* spannung tension")) {
      take(volts_);
    } else if (mentions(words, "curr current amp amps ampere* amperage strom courant")) {
      take(amps_);
    }
  }
}

double PowerColumns::watts(const Row& row) const {
  const auto read = [&](const Gauge& gauge) {
    // Some loggers count a discharge below 0.
    return std::abs(to_decimal(cell_of(row.cells, gauge.column)).value_or(NAN)) * gauge.unit;
  };
  // A "power" beside those two is as often the charge that is left, in percent.
  if (volts_ && amps_) return read(*volts_) * read(*amps_);
  return watts_ ? read(*watts_) : NAN;
}

}  // namespace boustro::detail
