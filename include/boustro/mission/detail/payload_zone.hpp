#pragma once

#include <vector>

#include "boustro/geometry/detail/boundary.hpp"
#include "boustro/problem/detail/problem.hpp"

namespace boustro::detail {

/// A part of a leg. Each zone gives those of a whole leg, in order, and none below the shortest
/// leg.
struct PayloadStretch {
  Segment way;
  bool is_on;
};

/// Where a payload is on: wherever its swath touches the target. So switching it loses no ground.
class PayloadZone {
 public:
  PayloadZone(const Region& target, double reach_m, double shortest_m)
      : target_(target), reach_m_(reach_m), shortest_m_(shortest_m) {}

  [[nodiscard]] std::vector<PayloadStretch> stretches_of(const Segment& leg) const;

 private:
  Boundary target_;
  double reach_m_;
  double shortest_m_;
};

/// Where a sprayer is on: where a lane is steady, and has crop in its strip that is still dry.
class SprayZone {
 public:
  /// Precondition: the problem has a sprayer. It must outlive the zone.
  SprayZone(const Region& target, const Problem& problem);

  [[nodiscard]] std::vector<PayloadStretch> stretches_of(const Segment& lane) const;
  [[nodiscard]] double litres(const Segment& lane) const;

 private:
  const Problem& problem_;
  /// For each pass.
  std::vector<Boundary> dry_;
};

}  // namespace boustro::detail
