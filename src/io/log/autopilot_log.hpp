#pragma once

#include <bitset>

#include "io/log/recorder.hpp"

namespace boustro::detail {

/// Decides which positions of an autopilot's log were flown. The autopilot's own estimate is taken
/// if the log has one, but only while it is armed and some receiver has a fix.
class AutopilotLog {
 public:
  /// The height is above home, or NaN.
  void add_estimate(double time_s, Point lon_lat, double height_m, bool is_valid = true);
  /// `fix_type` is MAVLink's, which the autopilots share.
  void add_receiver(double instance, double time_s, Point lon_lat, double fix_type);
  /// `was_armed` counts only in the first call, where it speaks for all that came before.
  void set_armed(bool is_armed, bool was_armed);
  /// Of the first battery. The autopilots give a current below 0 where they measure none.
  void set_battery(double volts, double amps) {
    estimates_.set_power(volts * amps);
    receiver_.set_power(volts * amps);
  }
  void set_payload(std::optional<bool> is_on) {
    estimates_.set_payload(is_on);
    receiver_.set_payload(is_on);
  }
  /// Tells when the aircraft was switched on, from one moment by its own clock and from 1970. A
  /// message can only be late, so the earliest counts.
  void set_date(double time_s, double since_1970_s) {
    if (!(since_1970_s > 1e9 && time_s < 1e9) || is_armed_ == false) return;
    estimates_.offer_epoch(since_1970_s - time_s);
    receiver_.offer_epoch(since_1970_s - time_s);
  }
  void add_damage(std::size_t bytes) { damaged_bytes_ += bytes; }

  /// Throws InputError if nothing was flown.
  Drawing finish();

 private:
  Recorder estimates_;
  Recorder receiver_;
  std::optional<bool> is_armed_;
  /// Of each receiver, once one has spoken.
  std::optional<std::bitset<2>> has_fix_;
  std::size_t grounded_ = 0;
  std::size_t damaged_bytes_ = 0;
};

}  // namespace boustro::detail
