#include "boustro/cover/detail/grid/direction.hpp"

#include "boustro/cover/detail/steady/main_lanes.hpp"

namespace boustro::detail {
namespace {

/// Lanes, turns, a transit for each further block, and the way back from the last line.
double estimated_cost(std::span<const Segment> edges, Point direction, const GridTerms& terms) {
  const Slabs slabs{edges, {}, direction, terms.spacing_m};
  const CostModel& cost = terms.cost;
  double total = 0;
  Intervals before;
  for (int bottom = 0; bottom < slabs.count(); bottom += kSlabsPerSwath) {
    Intervals lanes = slabs.ground_below(bottom + kSlabsPerSwath);
    merge(lanes, terms.spacing_m);
    for (std::size_t i = 0; i < lanes.size(); ++i) {
      const Interval lane = lanes[i];
      total += cost.cost_along(direction, lane.size() + 2 * terms.lead_m);
      if (lanes.size() != before.size()) {
        total += cost.leg_cost(terms.spacing_m + (before.empty() ? 0 : lane.size() / 2));
        continue;
      }
      // The turn is at one end or the other.
      for (const double stagger_m : {lane.low - before[i].low, lane.high - before[i].high})
        total += cost.leg_cost(std::hypot(stagger_m, terms.spacing_m)) / 2;
    }
    before = std::move(lanes);
  }
  return total + cost.leg_cost(slabs.count() * slabs.slab_m());
}

}  // namespace

Point cheapest_direction(const Region& target, const GridTerms& terms) {
  Region outlines;
  for (const Polygon& polygon : target) outlines.push_back({polygon.outline});
  const std::vector<Segment> edges = edges_of(outlines);
  const auto price = [&](Point direction) {
    return terms.allows(direction) ? estimated_cost(edges, direction, terms) : kInfinity;
  };
  // Directions along the edges come first, and look best.
  constexpr double kWorthAskew = 0.995;
  Point best{1, 0};
  double least = kInfinity;
  for (const Point direction : directions_worth_trying(outlines, terms.spacing_m)) {
    if (const double own = price(direction); own < kWorthAskew * least) {
      least = own;
      best = direction;
    }
  }
  return best;
}

}  // namespace boustro::detail
