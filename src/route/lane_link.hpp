#pragma once

#include <optional>

#include "boustro/cost/cost_model.hpp"
#include "visibility/shortest_path.hpp"

namespace boustro::detail {

/// For pricing a link that may never be flown. A search costs the square of its corners, and a
/// link that winds past so many seldom pays.
inline constexpr std::size_t kCornersWorthSearching = 80;

/// Where a link may meet a lane.
struct Port {
  Point at;
  /// How far back along the lane its end may move. Zero for a point that is fixed.
  Point give{};
};

/// The end `lane.to`, which may give way by up to `most_m`.
Port port_of(const Segment& lane, double most_m);

/// A cheap path between two ports. On a ragged or curved wall it begins and ends a little back from
/// them, where it needs fewer corners. `most_corners` is as for find_good_path().
std::optional<Path> link_between(const Airspace& airspace, const CostModel& cost, const Port& from,
                                 const Port& to, std::size_t most_corners = kAllCorners);

}  // namespace boustro::detail
