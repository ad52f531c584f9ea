#pragma once

#include "boustro/io/detail/drawing.hpp"
#include "io/read/payload_switches.hpp"

namespace boustro::detail {

/// Gathers the course and the fence that a list of MAVLink commands describes. An item that may
/// take the aircraft off the straight legs, or that is not known, puts the course in doubt.
class MavlinkCollector {
 public:
  explicit MavlinkCollector(Drawing& drawing) : drawing_(drawing) {}

  /// Heights above sea level count from this.
  void set_home(Point place, double above_sea_m);

  void add(const MavlinkItem& item);
  /// The first reason is kept.
  void doubt(const std::string& reason);
  /// Throws InputError if a fence polygon lacks vertices.
  void finish();

 private:
  void add_to_flight(const MavlinkItem& item);
  void add_fence_vertex(Purpose purpose, double count, Point place);
  void add_destination(const MavlinkItem& item);
  void add_speed(const MavlinkItem& item);
  void add_delay(const MavlinkItem& item);
  void add_hold(double hold_s);
  void note_height(const MavlinkItem& item);

  Drawing& drawing_;
  Course course_{.source = Course::Source::mavlink};
  double missing_vertices_ = 0;
  Course::Item next_;
  std::size_t waypoints_ = 0;
  bool has_first_passed_ = false;
  bool is_speed_late_ = false;
  /// What follows a return to launch, or a loiter without end, is never flown.
  bool has_ended_ = false;
  std::optional<double> home_above_sea_m_;
  PayloadSwitches switches_;
  bool has_landed_ = false;
  /// From the first landing sequence that follows the landing.
  std::vector<MavlinkItem> homeward_;
};

}  // namespace boustro::detail
