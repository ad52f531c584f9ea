#pragma once

#include "boustro/detail/drawing.hpp"

namespace boustro::detail {

/// Gathers the course and the fence that a list of MAVLink commands describes.
class MavlinkCollector {
 public:
  explicit MavlinkCollector(Drawing& drawing) : drawing_(drawing) {}

  /// `place` is longitude first.
  void add(double command, double param1, Point place);
  void doubt(const char* reason) { course_.doubt = reason; }
  /// Throws InputError if a fence polygon lacks vertices.
  void finish();

 private:
  void add_fence_vertex(Purpose purpose, double count, Point place);

  Drawing& drawing_;
  Course course_;
  double missing_vertices_ = 0;
};

}  // namespace boustro::detail
