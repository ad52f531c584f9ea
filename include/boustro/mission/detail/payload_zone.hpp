#pragma once

#include "boustro/verify/detail/curve.hpp"

namespace boustro::detail {

/// Where a payload is on: wherever its swath touches the target. So switching it loses no ground.
class PayloadZone {
 public:
  struct Stretch {
    Segment way;
    bool is_on;
  };

  /// No leg is cut into a stretch below `shortest_m`.
  PayloadZone(const Region& target, double reach_m, double shortest_m)
      : target_(target), reach_m_(reach_m), shortest_m_(std::max(shortest_m, 10 * kPromiseM)) {}

  /// The whole leg, in order.
  [[nodiscard]] std::vector<Stretch> stretches_of(const Segment& leg) const {
    std::vector<Stretch> stretches;
    Point from = leg.from;
    for (const Interval off : off_shares(leg)) {
      const Segment way{lerp(leg.from, leg.to, off.low),
                        off.high < 1 ? lerp(leg.from, leg.to, off.high) : leg.to};
      if (off.low > 0) stretches.push_back({{from, way.from}, true});
      stretches.push_back({way, false});
      from = way.to;
    }
    if (stretches.empty() || from != leg.to) stretches.push_back({{from, leg.to}, true});
    return stretches;
  }

 private:
  [[nodiscard]] Intervals off_shares(const Segment& leg) const {
    Curve beyond{leg};
    beyond.strike_side(target_, true);
    for (const SegmentGrid::Id id : target_.grid().near(leg, reach_m_))
      beyond.strike_near(target_.edges()[id], reach_m_);
    const double least = std::min(1.0, shortest_m_ / length(leg));
    Intervals on = difference({{0, 1}}, beyond.parts());
    for (Interval& part : on) {
      if (part.size() >= least) continue;
      part.low = std::clamp(part.middle() - least / 2, 0.0, 1 - least);
      part.high = part.low + least;
    }
    merge(on);
    Intervals off = difference({{0, 1}}, on);
    std::erase_if(off, [&](Interval part) { return part.size() < least; });
    return off;
  }

  Boundary target_;
  double reach_m_;
  double shortest_m_;
};

}  // namespace boustro::detail
