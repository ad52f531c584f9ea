#pragma once

#include "boustro/refine/detail/moves/move.hpp"
#include "boustro/refine/detail/moves/neighbours.hpp"

namespace boustro::detail {

/// The Move that flies the same lanes in another order.
struct Reorder {
  static constexpr auto kTuned = kTuning.reorder;
  /// The lanes stay, so a second order would mostly be the first again.
  static constexpr int kTries = 1;

  /// Always finds a place.
  template <FlightCost Costs>
  static std::optional<Reorder> propose(const Rules<Costs>& rules, const IndexedRoute& route,
                                        Random& random) {
    // Long links are the likeliest to be wrong.
    std::size_t seed = std::max<std::size_t>(1, draw_leg(route, Role::link, 1, random));
    const std::size_t other = draw_leg(route, Role::link, 1, random);
    if (other > 0 && length(route.leg(other)) > length(route.leg(seed))) seed = other;
    const Point place = lerp(route.leg(seed).from, route.leg(seed).to, random.unit());
    Ruin ruin{{seed}, {}, kTuning.ruins.depth_reaches * rules.reach_m};
    add_links_near(route, {place, place}, kTuned.radius_reaches * rules.reach_m,
                   2 + random.below(kTuned.more_links), ruin);
    const std::size_t beyond = route.link_around(seed).last + 1;
    if (route.has_role(beyond, Role::lane) && random.chance(kTuned.far_end_chance)) {
      const Point end = route.leg(beyond).to;
      add_links_near(route, {end, end}, kTuned.radius_reaches / 2 * rules.reach_m,
                     1 + random.below((kTuned.more_links + 1) / 2), ruin);
    }
    return Reorder{std::move(ruin)};
  }

  template <FlightCost Costs>
  bool lay(Layout<Costs>& layout, Random& /*random*/) const {
    layout.fit_old_lanes();
    return true;
  }

  Ruin ruin;
};

}  // namespace boustro::detail
