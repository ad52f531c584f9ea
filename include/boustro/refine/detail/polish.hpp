#pragma once

#include "boustro/refine/detail/patch.hpp"
#include "boustro/refine/detail/polish_link.hpp"

namespace boustro::detail {

/// Two lanes on one line, joined along it, are one lane.
inline void fuse_lanes(Route& points) {
  for (std::size_t i = 1; i + 2 < points.size(); ++i) {
    if (points[i].role == Role::lane && points[i + 2].role == Role::lane &&
        is_on_the_way(points[i - 1].at, points[i].at, points[i + 2].at) &&
        is_on_the_way(points[i - 1].at, points[i + 1].at, points[i + 2].at)) {
      const auto first = points.begin() + static_cast<std::ptrdiff_t>(i);
      points.erase(first, first + 2);
    }
  }
}

/// Calls `visit(chain, link)` for each link, which it may reshape, until it returns false. Returns
/// whether none did.
template <std::predicate<Chain&, Span> Visit>
bool all_links(std::span<Chain> chains, const Visit& visit) {
  for (Chain& chain : chains) {
    const Route& points = chain.points;
    const auto end_of_link = [&](std::size_t last) {
      while (last + 1 < points.size() && points[last + 1].role == Role::link) ++last;
      return last;
    };
    for (std::size_t first = 0; first + 1 < points.size(); first = end_of_link(first) + 1) {
      if (const Span link{first, end_of_link(first)}; link.last > first && !visit(chain, link))
        return false;
    }
  }
  return true;
}

/// Reshapes each link of the chains in turn, with the ends of its lanes. The `old` ones were
/// polished before, and come last. Gives up, and returns false, once those that are left are
/// unlikely to bring the gain to `least_gain`.
/// Precondition: the chains cover `ground`. They still do afterwards.
template <FlightCost Costs>
bool polish(const Rules<Costs>& rules, std::span<Chain> chains, const Shards& ground,
            std::span<const OldLink> old = {}, double least_gain = -kInfinity) {
  const auto is_old = [&](std::span<const RoutePoint> link) {
    return std::ranges::any_of(old, [&](const OldLink& one) {
      return one.path.size() == link.size() && std::minmax(one.path.front(), one.path.back()) ==
                                                   std::minmax(link.front().at, link.back().at);
    });
  };
  const auto likely_gain = [&](std::span<const RoutePoint> link) {
    const double detour =
        is_old(link) ? 0 : rules.route_cost(link) - rules.leg_cost(link.front().at, link.back().at);
    return kTuning.polishing.likely_gain_turns * rules.turn_cost() + detour;
  };
  double gain = 0;  // Of the links that are done, and the likely gain of the rest.
  all_links(chains, [&](const Chain& chain, Span link) {
    gain += likely_gain(link.of(chain.points));
    return true;
  });
  for (const bool takes_old : {false, true}) {
    const auto polish_one = [&](Chain& chain, Span link) {
      if (is_old(link.of(chain.points)) != takes_old) return true;
      if (gain < least_gain) return false;
      gain -= likely_gain(link.of(chain.points));
      gain += LinkPolisher{rules, chain, link}.polish(chains, ground);
      return true;
    };
    if (!all_links(chains, polish_one)) return false;
  }
  for (Chain& chain : chains) fuse_lanes(chain.points);
  return true;
}

}  // namespace boustro::detail
