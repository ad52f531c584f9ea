#pragma once

#include "boustro/io/detail/drawing.hpp"

namespace boustro::detail {

/// Gathers the rows of a log into recordings. Throws InputError past the limit of fixes.
class Recorder {
 public:
  explicit Recorder(Drawing blank = {.crs = Drawing::kLonLat},
                    Recording::Clock clock = Recording::Clock::seconds);

  void add(double time, Point position);
  /// Receivers without a fix report 0,0, or a place that is not on the globe.
  void add_place(double time, Point lon_lat);
  void add_unfixed();
  /// What follows is another flight.
  void begin_another();

  [[nodiscard]] std::size_t fixes() const { return fixes_; }
  /// With no empty recording.
  Drawing finish();

 private:
  Drawing drawing_;
  std::size_t fixes_ = 0;
  std::uint32_t row_ = 0;
};

void check_fix_count(std::size_t fixes);

}  // namespace boustro::detail
