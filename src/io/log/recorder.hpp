#pragma once

#include <cmath>

#include "boustro/io/detail/drawing.hpp"

namespace boustro::detail {

/// Gathers the rows of a log into recordings. Throws InputError past the limit of fixes.
class Recorder {
 public:
  explicit Recorder(Drawing blank = {.crs = Drawing::kLonLat},
                    Recording::Clock clock = Recording::Clock::seconds);

  /// What the heights count from. Call it before the first fix.
  void set_datum(Recording::Datum datum) { drawing_.recordings.back().datum = datum; }
  /// For the present flight, which keeps the earliest.
  void offer_epoch(double epoch_s) {
    std::optional<double>& own_s = drawing_.recordings.back().epoch_s;
    own_s = std::min(own_s.value_or(epoch_s), epoch_s);
  }
  /// For the fixes from now on. NaN if it is not known.
  void set_power(double watts) {
    watts_ = watts >= 0 && watts < 1e9 ? static_cast<float>(watts) : NAN;
  }
  /// The same.
  void set_payload(std::optional<bool> is_on) { is_payload_on_ = is_on; }
  void add(double time, Point position, double height_m = NAN);
  /// Receivers without a fix report 0,0, or a place that is not on the globe.
  void add_place(double time, Point lon_lat, double height_m = NAN);
  void add_unfixed();
  /// What follows is another flight.
  void begin_another();
  /// All so far is one flight after all.
  void rejoin();

  [[nodiscard]] std::size_t fixes() const { return fixes_; }
  /// With no empty recording.
  Drawing finish();

 private:
  Drawing drawing_;
  std::size_t fixes_ = 0;
  std::uint32_t row_ = 0;
  float watts_ = NAN;
  std::optional<bool> is_payload_on_;
};

void check_fix_count(std::size_t fixes);

}  // namespace boustro::detail
