#pragma once

#include "boustro/geometry/detail/boundary.hpp"
#include "boustro/geometry/detail/intervals.hpp"
#include "boustro/verify/verify.hpp"

namespace boustro::detail {

/// Measures legs against the walls of a site as it was drawn.
class ClearanceJudge {
 public:
  explicit ClearanceJudge(const FreeSpace& free_space);

  /// The shares of the leg that lie outside flyable ground or within the wall distance.
  [[nodiscard]] Intervals violations(const Segment& leg, double wall_distance_m) const;
  /// Whether the leg enters a no-fly zone or leaves the fence by more than 1 mm.
  [[nodiscard]] bool is_forbidden(const Segment& leg) const;
  /// Whether the leg may join a pad: no fence is drawn, and it keeps that far from each no-fly
  /// zone.
  [[nodiscard]] bool is_open_to_pad(const Segment& leg, double wall_distance_m) const;
  /// The distance to the nearest no-fly zone, or `at_most_m` if that is less.
  [[nodiscard]] double zone_clearance_m(const Segment& leg, double at_most_m) const;
  /// The distance to the nearest wall, or `at_most_m` if that is less.
  [[nodiscard]] double clearance_m(const Segment& leg, double at_most_m) const;
  /// A vertex of a wall that lies in the ring by more than 1 mm, if there is one.
  [[nodiscard]] std::optional<Point> wall_within(const Ring& ring) const;

 private:
  Boundary flyable_;
  Boundary no_fly_;
  Boundary fence_;
};

/// Whether a leg of a path is to be judged, by their indices.
using LegChoice = std::function<bool(std::size_t, std::size_t)>;

/// The certificate of verify(), with nothing said of coverage. By default it judges every leg.
Certificate judge_safety(const FreeSpace& free_space, const std::vector<Path>& paths,
                         const VerifyOptions& options, const LegChoice& is_judged = {});

}  // namespace boustro::detail
