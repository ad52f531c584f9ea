#pragma once

#include <optional>

#include "boustro/cost/cost_model.hpp"
#include "visibility/airspace.hpp"

namespace boustro::detail {

/// Where a link may meet a lane.
struct Port {
  Point at;
  /// How far back along the lane its end may move. Zero for a point that is fixed.
  Point give{};
};

/// The end `lane.to`, which may give way by up to `most_m`.
Port port_of(const Segment& lane, double most_m);

/// A cheap path between two ports. On a ragged or curved wall it begins and ends a little back from
/// them, where it needs fewer corners.
std::optional<Path> link_between(const Airspace& airspace, const CostModel& cost, const Port& from,
                                 const Port& to);

}  // namespace boustro::detail
