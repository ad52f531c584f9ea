#pragma once

#include <map>

#include "boustro/io/detail/drawing.hpp"

namespace boustro::detail {

/// As much of a mission item as bears on where the aircraft goes.
struct MavlinkItem {
  double command = 0;
  double frame = 0;
  double param1 = 0;
  /// Longitude first.
  Point place{};
  double param2 = 0;
  double param3 = 0;
  double param4 = 0;
};

/// Gathers the course and the fence that a list of MAVLink commands describes. An item that may
/// take the aircraft off the straight legs, or that is not known, puts the course in doubt.
class MavlinkCollector {
 public:
  explicit MavlinkCollector(Drawing& drawing) : drawing_(drawing) {}

  void add(const MavlinkItem& item);
  /// The first reason is kept.
  void doubt(const std::string& reason);
  /// Throws InputError if a fence polygon lacks vertices.
  void finish();

 private:
  void add_fence_vertex(Purpose purpose, double count, Point place);
  void add_destination(const MavlinkItem& item);
  void note_payload(const MavlinkItem& item);
  void mark_transits();

  Drawing& drawing_;
  Course course_;
  double missing_vertices_ = 0;
  Course::Item next_;
  std::size_t waypoints_ = 0;
  bool has_first_passed_ = false;
  bool is_speed_late_ = false;
  /// What follows a return to launch, or a loiter without end, is never flown.
  bool has_ended_ = false;
  /// For each switch of a payload, its settings in turn, each from the leg that ends at a point.
  std::map<std::pair<double, double>, std::vector<std::pair<std::size_t, double>>> settings_;
};

}  // namespace boustro::detail
