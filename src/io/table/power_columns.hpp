#pragma once

#include "io/table/table.hpp"

namespace boustro::detail {

/// The columns of a log that say what is drawn from the battery: watts, or volts and amps.
class PowerColumns {
 public:
  explicit PowerColumns(const Table& table);

  /// NaN if the row does not say.
  [[nodiscard]] double watts(const Row& row) const;

 private:
  struct Gauge {
    std::size_t column;
    /// In watts, volts or amps.
    double unit;
  };

  std::optional<Gauge> watts_;
  std::optional<Gauge> volts_;
  std::optional<Gauge> amps_;
};

}  // namespace boustro::detail
