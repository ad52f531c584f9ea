#pragma once

#include "boustro/geometry/detail/vector.hpp"

namespace boustro::detail {

/// The room that a wing needs round the arcs and the straight lines of its plan.
struct Turning {
  double radius_m = 0;
  /// From the edge of free space, as an autopilot follows them only so closely.
  double margin_m = kPromiseM;
  /// From an arc until it is settled on a lane, and from leaving the lane until the next arc.
  double lead_in_m = 0;
  double lead_out_m = 0;
  /// Round a pad, where it sets off in a direction that nobody knows.
  double pad_room_m = 0;

  /// The straight line from a pad or to one, on which it finds its course or slows down.
  [[nodiscard]] double pad_run_m() const { return 2 * pad_room_m; }
  /// About what it flies from one lane to the next.
  [[nodiscard]] double turn_m() const {
    return (std::numbers::pi + 0.5) * radius_m + lead_in_m + lead_out_m;
  }
};

}  // namespace boustro::detail
