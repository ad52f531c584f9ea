#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "boustro/site/free_space.hpp"
#include "boustro/support/message.hpp"

namespace boustro {

/// Target ground that lies farther than half a sweep distance from every leg, or that no steady
/// lane sees.
struct Gap {
  Polygon shape{};
  double area_m2 = 0;
  /// A point in it.
  Point at{};
};

/// One excursion that leaves flyable ground, or comes closer to a wall than was asked. It may run
/// over many legs: `leg`, `stretch` and `clearance_m` are those of the worst.
struct Violation {
  std::size_t path = 0;
  /// The leg from this waypoint to the next, counted from 0.
  std::size_t leg = 0;
  Segment stretch{};
  /// 0 where it meets or crosses a wall.
  double clearance_m = 0;
  /// All of it.
  Path track{};
  /// Set where it passes too low over something: how far above its top, or without bound below 0
  /// for a void.
  std::optional<double> headroom_m{};
};

/// A limit, or a rule of your own, that a sortie breaks.
struct Breach {
  /// Counted from 0.
  std::size_t sortie = 0;
  /// To follow "sortie 1": "flies over the road".
  Message what{};
  /// Where, if that is one place.
  std::optional<Point> at{};
};

struct Certificate {
  /// Largest first.
  std::vector<Gap> gaps{};
  std::vector<Violation> violations{};
  double least_clearance_m = 0;
  double target_m2 = 0;
  double uncovered_m2 = 0;
  /// With a footprint: ground that no safe lane could see. It counts as uncovered, but is no gap.
  std::vector<Gap> hidden{};
  std::vector<Breach> breaches{};
  /// As in Summary.
  std::optional<double> least_separation_m{};

  [[nodiscard]] bool is_safe() const { return violations.empty(); }
  [[nodiscard]] bool is_complete() const { return gaps.empty(); }
  /// Of that size or more.
  [[nodiscard]] bool has_gap_of(double least_m2) const {
    return std::ranges::any_of(gaps, [&](const Gap& gap) { return gap.area_m2 >= least_m2; });
  }
};

/// A corner that the aircraft cuts.
struct CutCorner {
  std::size_t path = 0;
  std::size_t waypoint = 0;
  /// From one leg to the next. All between it and the waypoint must be safe.
  Path envelope{};
};

struct VerifyOptions {
  /// Metres.
  double sweep_distance = 0;
  /// Metres.
  double wall_distance = 0;
  /// Take-off and landing points. A straight leg between one of these and free space is excused
  /// from the wall distance, but not from the no-fly zones or the fence.
  std::vector<Point> pads{};
  /// Tracks that count for coverage, and whose safety is not judged.
  std::vector<Path> flown{};
  std::vector<CutCorner> cut_corners{};
  /// Where corners are cut: the paths as flown, which count for coverage in their place.
  std::vector<Path> tracks{};
  /// The same as `pads`, but such a leg must keep the wall distance from every no-fly zone, and is
  /// allowed only where no fence is drawn. It may cross other areas.
  std::vector<Point> clear_pads{};
};

/// Judges any paths, to 1 mm. Clearance is measured to the site's own walls, and coverage with
/// true circles: none of the planner's offsets, tolerances or structures has a part in it.
/// Throws InputError.
Certificate verify(const FreeSpace& free_space, const std::vector<Path>& paths,
                   const VerifyOptions& options);

}  // namespace boustro
