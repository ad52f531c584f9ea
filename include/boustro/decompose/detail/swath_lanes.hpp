#pragma once

#include "boustro/cost/cost_model.hpp"
#include "boustro/decompose/detail/slabs.hpp"

namespace boustro::detail {

/// What it costs on average to cover the sliver at the end of a lane, where a slanted wall leaves
/// ground `overhang_m` farther on at the edge of its swath. The next swath may leave it only
/// `own_share` of the way to that edge.
template <FlightCost Costs>
double sliver_cost(double overhang_m, double sweep_distance_m, const Costs& cost,
                   double own_share = 1) {
  const double reach_m = sweep_distance_m / 2;
  const double spur_m = own_share * norm({overhang_m, reach_m}) - reach_m;
  // Turns sweep some slivers for nothing, but a long one takes a leg of its own.
  constexpr double kShortShare = 0.85;
  constexpr double kLongShare = 1.45;
  const double share =
      kShortShare + (kLongShare - kShortShare) * spur_m / (spur_m + 2 * sweep_distance_m);
  return spur_m < kPromiseM ? 0 : share * cost.leg_cost(spur_m);
}

struct SwathLanes {
  std::vector<Segment> lanes;
  SwathPrice price;
};

/// Lays and prices the lanes of each swath that a layout might take.
template <FlightCost Costs>
class SwathPricer {
 public:
  /// The cost must outlive it.
  SwathPricer(std::span<const Segment> ground, std::span<const Segment> walls, Point direction,
              double sweep_distance_m, const Costs& cost)
      : slabs_(ground, walls, direction, sweep_distance_m, 2 * kSlabsPerSide),
        sweep_distance_m_(sweep_distance_m),
        cost_(cost),
        turn_cost_(cost.leg_cost(sweep_distance_m)) {
    for (int top = -kSlabsPerSide; top < slabs_.count() + 2 * kSlabsPerSide; ++top)
      sides_.emplace_back(slabs_.ground_between(top - kSlabsPerSide, top)).shrink_to_fit();
    // Where swaths overlap, a lane may end short of a wall.
    constexpr double kTurnsPerReach = 0.09;
    for (std::size_t shared = 1; shared < lane_savings_.size(); ++shared) {
      const double share = own_share(shared);
      lane_savings_.at(shared) = kTurnsPerReach * turn_cost_ * std::sqrt(1 - share * share);
    }
  }

  [[nodiscard]] const Slabs& slabs() const { return slabs_; }

  /// Of the swath that ends on the border `top`.
  [[nodiscard]] SwathLanes below(int top) const {
    constexpr double kBridgedSweeps = 3.5;     // Flying on is cheaper than two more stops.
    constexpr double kLeastLaneSweeps = 0.65;  // A spur will do for less.
    constexpr double kTripTurns = 4;           // To ground that no lane comes near.
    const int border = top - kSlabsPerSide;
    Intervals needed = side_below(border);
    std::ranges::copy(side_below(top), std::back_inserter(needed));
    merge(needed, kNoiseM);
    const Intervals blocked = difference(needed, slabs_.free_on(border));
    const Intervals open = difference(needed, blocked);
    SwathLanes swath;
    auto part = open.begin();
    for (const Interval chord : slabs_.free_on(border)) {
      Intervals lanes;
      for (; part != open.end() && part->low < chord.high; ++part) lanes.push_back(*part);
      merge(lanes, kBridgedSweeps * sweep_distance_m_);
      for (const Interval lane : lanes) {
        add_lane(lane.size(), swath.price);
        if (lane.size() < kLeastLaneSweeps * sweep_distance_m_) continue;
        swath.lanes.push_back({slabs_.frame().to_world({lane.low, border * slabs_.slab_m()}),
                               slabs_.frame().to_world({lane.high, border * slabs_.slab_m()})});
      }
    }
    for (const Interval stretch : blocked) add_slivers(stretch, border, swath.price);
    if (open.empty() && !needed.empty()) swath.price.cost += kTripTurns * turn_cost_;
    return swath;
  }

 private:
  /// Fine, as an overlap of a few hundredths of the swath spares most spurs at a round obstacle.
  static constexpr int kSlabsPerSide = 12;

  /// What is left to a lane of one side of its swath.
  static double own_share(std::size_t shared_slabs) {
    return 1 - static_cast<double>(shared_slabs) / kSlabsPerSide;
  }

  /// The ground in the half swath that ends on that border.
  [[nodiscard]] const Intervals& side_below(int top) const {
    const int index = top + kSlabsPerSide;
    return sides_[static_cast<std::size_t>(index)];
  }

  void add_lane(double length_m, SwathPrice& price) const {
    price.cost += cost_along(cost_, slabs_.frame().direction, length_m) + turn_cost_;
    for (SwathPrice::Savings& savings : price.savings)
      std::ranges::transform(savings, lane_savings_, savings.begin(), std::plus{});
  }

  /// For the ground on either side of a stretch of the border that a wall blocks.
  void add_slivers(Interval stretch, int border, SwathPrice& price) const {
    // A link serves the longer sliver, and all the better if it bends round to the next lane. A
    // second one, as where a lane meets a tree head on, is a spur for certain.
    constexpr double kAtAnEnd = 1.2;
    constexpr double kAtABend = 0.7;
    constexpr double kSecond = 2.5;
    const Intervals& chords = slabs_.free_on(border);
    const bool is_bend = std::ranges::binary_search(chords, stretch.low, {}, &Interval::high) &&
                         std::ranges::binary_search(chords, stretch.high, {}, &Interval::low);
    const std::array overhangs_m{size_within(side_below(border), stretch),
                                 size_within(side_below(border + kSlabsPerSide), stretch)};
    const std::size_t longer = overhangs_m[1] > overhangs_m[0] ? 1 : 0;
    add_sliver(stretch.size(), is_bend ? kAtABend : kAtAnEnd, longer, price);
    add_sliver(overhangs_m.at(1 - longer), kSecond, 1 - longer, price);
  }

  void add_sliver(double overhang_m, double weight, std::size_t side, SwathPrice& price) const {
    if (overhang_m < kPromiseM) return;
    const double whole = sliver_cost(overhang_m, sweep_distance_m_, cost_);
    price.cost += weight * whole;
    SwathPrice::Savings& savings = price.savings.at(side);
    for (std::size_t shared = 1; shared < savings.size(); ++shared) {
      savings.at(shared) +=
          weight * (whole - sliver_cost(overhang_m, sweep_distance_m_, cost_, own_share(shared)));
    }
  }

  Slabs slabs_;
  double sweep_distance_m_;
  const Costs& cost_;
  double turn_cost_;
  SwathPrice::Savings lane_savings_{};
  std::vector<Intervals> sides_;
};

}  // namespace boustro::detail
