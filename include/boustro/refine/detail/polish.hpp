#pragma once

#include <functional>

#include "boustro/refine/detail/link_shaper.hpp"
#include "boustro/refine/detail/patch.hpp"

namespace boustro::detail {

/// The end `lane.to`, with at least `fixed_m` of the lane staying. Sets how far out it is now.
template <PathCost Pricing>
Slider slider_for(const Rules<Pricing>& rules, const Segment& lane, double fixed_m,
                  double& slide_m) {
  const double length_m = length(lane);
  const double range_m = kTuning.polishing.slide_reaches * rules.reach_m;
  const double behind_m =
      std::min(length_m, std::max({fixed_m, length_m - range_m,
                                   kTuning.polishing.least_lane_reaches * rules.reach_m}));
  const Point direction = direction_of(lane);
  slide_m = length_m - behind_m;
  return {lane.to - direction * slide_m, direction, behind_m,
          slide_m + rules.airspace.clear_distance_m(lane.to, direction, range_m)};
}

/// Reshapes the link from stop `first` to stop `last` of the chain. `footprints` holds those
/// of all legs, those of this chain from `offset` on. It is kept up to date, and so is `last`.
/// Returns the gain.
template <PathCost Pricing>
double polish_link(const Rules<Pricing>& rules, Chain& chain, std::size_t first, std::size_t& last,
                   const Shards& ground, std::vector<Footprint>& footprints, std::size_t offset) {
  Route& stops = chain.stops;
  const auto footprint_of = [&](std::size_t leg) {
    return footprints.begin() + static_cast<std::ptrdiff_t>(offset + leg - 1);
  };
  const bool lane_before = first > 0 && stops[first].role == Role::lane;
  const bool lane_after = last + 1 < stops.size() && stops[last + 1].role == Role::lane;
  LinkShape shape;
  std::array<Slider, 2> ends{{{stops[first].at, {}}, {stops[last].at, {}}}};
  if (lane_before) {
    ends[0] = slider_for(rules, {stops[first - 1].at, stops[first].at},
                         first == 1 ? chain.fixed_head_m : 0, shape.slide_m[0]);
    *footprint_of(first) = {{stops[first - 1].at, ends[0].anchor}, rules.reach_m};
  }
  if (lane_after) {
    ends[1] = slider_for(rules, {stops[last + 1].at, stops[last].at},
                         last + 2 == stops.size() ? chain.fixed_tail_m : 0, shape.slide_m[1]);
    *footprint_of(last + 1) = {{ends[1].anchor, stops[last + 1].at}, rules.reach_m};
  }
  for (std::size_t i = first + 1; i < last; ++i) shape.corners.push_back(stops[i].at);

  const double wider_m = rules.reach_m + kPromiseM;
  std::vector<Footprint> own{{{ends[0].anchor, stops[first].at}, wider_m},
                             {{stops[last].at, ends[1].anchor}, wider_m}};
  for (std::size_t i = first; i < last; ++i)
    own.emplace_back(Segment{stops[i].at, stops[i + 1].at}, wider_m);
  const auto is_near = [&](const Shard& shard) {
    return std::ranges::any_of(
        own, [&](const Footprint& footprint) { return footprint.may_touch(shard); });
  };
  footprints.erase(footprint_of(first + 1), footprint_of(last + 1));
  Shards duty;
  for (const Shard& shard : ground) {
    if (const std::optional<Shard> part = part_under(shard, own))
      append_uncovered(*part, footprints, duty);
  }
  std::erase_if(duty, std::not_fn(is_near));

  LinkShaper shaper{rules, ends, std::move(duty), shape};
  const double old_cost = shaper.cost();
  const LinkShape best = shaper.improved();
  if (best.slide_m[0] != shape.slide_m[0]) stops[first].at = ends[0].at(best.slide_m[0]);
  if (best.slide_m[1] != shape.slide_m[1]) stops[last].at = ends[1].at(best.slide_m[1]);
  const auto after_first = stops.begin() + static_cast<std::ptrdiff_t>(first) + 1;
  stops.erase(after_first, after_first + static_cast<std::ptrdiff_t>(shape.corners.size() -
                                                                     best.corners.size()));
  last = first + best.corners.size() + 1;
  for (std::size_t i = 0; i < best.corners.size(); ++i) stops[first + 1 + i].at = best.corners[i];

  const auto fresh = [&](std::size_t leg) {
    return Footprint{{stops[leg - 1].at, stops[leg].at}, rules.reach_m};
  };
  for (std::size_t leg = first + 1; leg <= last; ++leg)
    footprints.insert(footprint_of(leg), fresh(leg));
  if (lane_before) *footprint_of(first) = fresh(first);
  if (lane_after) *footprint_of(last + 1) = fresh(last + 1);
  return old_cost - shaper.cost();
}

/// Two lanes on one line, joined along it, are one lane.
inline void fuse_lanes(Route& stops) {
  for (std::size_t i = 1; i + 2 < stops.size(); ++i) {
    if (stops[i].role == Role::lane && stops[i + 2].role == Role::lane &&
        is_on_the_way(stops[i - 1].at, stops[i].at, stops[i + 2].at) &&
        is_on_the_way(stops[i - 1].at, stops[i + 1].at, stops[i + 2].at)) {
      const auto first = stops.begin() + static_cast<std::ptrdiff_t>(i);
      stops.erase(first, first + 2);
    }
  }
}

/// Calls `visit(chain, first, last, offset)` for each link, as polish_link() takes them, until it
/// returns false. Returns whether none did.
template <std::predicate<Chain&, std::size_t, std::size_t&, std::size_t> Visit>
bool all_links(std::span<Chain> chains, const Visit& visit) {
  std::size_t offset = 0;
  for (Chain& chain : chains) {
    const Route& stops = chain.stops;
    for (std::size_t first = 0; first + 1 < stops.size(); ++first) {
      std::size_t last = first;
      while (last + 1 < stops.size() && stops[last + 1].role == Role::link) ++last;
      if (last > first && !visit(chain, first, last, offset)) return false;
      first = last;
    }
    offset += stops.size() - 1;
  }
  return true;
}

/// Reshapes each link of the chains in turn, with the ends of its lanes. The `old` ones were
/// polished before, and come last. Gives up, and returns false, once those that are left are
/// unlikely to bring the gain to `least_gain`.
/// Precondition: the chains cover `ground`. They still do afterwards.
template <PathCost Pricing>
bool polish(const Rules<Pricing>& rules, std::span<Chain> chains, const Shards& ground,
            std::span<const OldLink> old = {}, double least_gain = -kInfinity) {
  constexpr auto kTuned = kTuning.polishing;
  const auto is_old = [&](const Route& stops, std::size_t first, std::size_t last) {
    return std::ranges::any_of(old, [&](const OldLink& link) {
      return link.path.size() == last - first + 1 &&
             std::minmax(link.path.front(), link.path.back()) ==
                 std::minmax(stops[first].at, stops[last].at);
    });
  };
  const auto hope_of = [&](const Route& stops, std::size_t first, std::size_t last) {
    if (is_old(stops, first, last)) return kTuned.old_hope_turns * rules.turn_cost();
    const double winding = rules.route_cost(std::span{stops}.subspan(first, last - first + 1)) -
                           rules.leg_cost(stops[first].at, stops[last].at);
    return kTuned.new_hope_turns * rules.turn_cost() + kTuned.winding_hope_share * winding;
  };
  double hope = 0;
  all_links(chains, [&](Chain& chain, std::size_t first, std::size_t last, std::size_t) {
    hope += hope_of(chain.stops, first, last);
    return true;
  });
  std::vector<Footprint> footprints = footprints_of(chains, rules.reach_m);
  for (const bool takes_old : {false, true}) {
    const auto polish_one = [&](Chain& chain, std::size_t first, std::size_t& last,
                                std::size_t offset) {
      if (is_old(chain.stops, first, last) != takes_old) return true;
      if (hope < least_gain) return false;
      hope -= hope_of(chain.stops, first, last);
      hope += polish_link(rules, chain, first, last, ground, footprints, offset);
      return true;
    };
    if (!all_links(chains, polish_one)) return false;
  }
  for (Chain& chain : chains) fuse_lanes(chain.stops);
  return true;
}

}  // namespace boustro::detail
