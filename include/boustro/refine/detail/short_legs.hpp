#pragma once

#include <functional>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/refine/detail/chain.hpp"
#include "boustro/refine/detail/ground.hpp"

namespace boustro::detail {

/// Other ways from the first of three or four stops to the last, round the short leg that ends at
/// stop `end`. Moving a stop comes before adding one, as a stop takes seconds.
inline std::vector<Route> ways_round(const Route& points, std::size_t end, double length_m) {
  const Point a = points[end - 1].at;
  const Point b = points[end].at;
  const auto at = [](Route& route, std::size_t index) {
    return route.begin() + static_cast<std::ptrdiff_t>(index);
  };
  constexpr int kSpokes = 24;
  const auto spoke = [&](int index, Point ahead) {
    return Frame{{}, unit(ahead)}.to_world(at_angle(2 * std::numbers::pi * index / kSpokes));
  };
  std::vector<Route> ways;
  for (const auto& [moved, fixed] : {std::pair{end, end - 1}, std::pair{end - 1, end}}) {
    if (moved == 0 || moved + 1 == points.size()) continue;
    Route& shorter = ways.emplace_back(points);
    shorter[moved + 1].role = std::max(points[moved].role, points[moved + 1].role);
    shorter.erase(at(shorter, moved));
    const Point pivot = points[fixed].at;
    for (int i = 0; i < kSpokes; ++i)
      ways.emplace_back(points)[moved].at = pivot + spoke(i, points[moved].at - pivot) * length_m;
    // Along its other leg, which then covers all that it did.
    const Frame line{points[moved].at, unit(points[moved].at - points[2 * moved - fixed].at)};
    const Point local = line.to_local(pivot);
    ways.emplace_back(points)[moved].at =
        line.to_world({local.x + std::sqrt(length_m * length_m - local.y * local.y), 0});
  }
  for (int i = 0; i < kSpokes; ++i) {
    Route& longer = ways.emplace_back(points);
    longer.insert(at(longer, end),
                  {lerp(a, b, 0.5) + spoke(i, b - a) * (length_m + distance(a, b) / 2)});
  }
  return ways;
}

template <FlightCost Costs>
class ShortLegMender {
 public:
  ShortLegMender(const Rules<Costs>& rules, const Ground* ground, std::span<const Route> sorties)
      : rules_(rules), ground_(ground), grid_(rules.airspace.walls().box(), kGridCells) {
    for (const Route& sortie : sorties) enter(legs_of(path_of(sortie)));
  }

  /// Whether it has found a cheaper way round the short leg that ends at stop `leg`.
  bool mend(Route& sortie, std::size_t leg, const std::function<bool(const Route&)>& fits) {
    const std::size_t first = leg - std::min<std::size_t>(leg, 2);
    const std::span<const RoutePoint> old =
        std::span{sortie}.first(std::min(leg + 2, sortie.size())).subspan(first);
    const Route points{old.begin(), old.end()};
    std::vector<Route> ways = ways_round(points, leg - first, 1.001 * rules_.shortest_leg_m);
    std::ranges::stable_sort(ways, {}, [&](const Route& way) { return rules_.route_cost(way); });
    const std::vector<Segment> old_legs = legs_of(path_of(points));
    const Shards duty = duty_of(old_legs);
    for (const Route& way : ways) {
      if (count_short(way) >= count_short(points) || !is_safe(way, points)) continue;
      if (!uncovered(duty, footprints_of({{Chain{way}}}, rules_.reach_m)).empty()) continue;
      Route mended{sortie.begin(), sortie.begin() + static_cast<std::ptrdiff_t>(first)};
      mended.insert(mended.end(), way.begin(), way.end());
      mended.insert(mended.end(), sortie.begin() + static_cast<std::ptrdiff_t>(first + old.size()),
                    sortie.end());
      if (!fits(mended)) continue;
      for (const SegmentGrid::Id id : ids_of(old_legs)) grid_.erase(id, legs_[id]);
      enter(legs_of(path_of(way)));
      sortie = std::move(mended);
      return true;
    }
    return false;
  }

  [[nodiscard]] bool is_short(const Segment& leg) const {
    return length(leg) < rules_.shortest_leg_m;
  }

 private:
  static constexpr std::size_t kGridCells = 4096;

  [[nodiscard]] std::ptrdiff_t count_short(const Route& points) const {
    return std::ranges::count_if(legs_of(path_of(points)),
                                 [&](const Segment& leg) { return is_short(leg); });
  }

  /// The leg of a pad leaves free space, and so may only grow along its line.
  [[nodiscard]] bool is_safe(const Route& way, const Route& old) const {
    Path path = path_of(way);
    Path was = path_of(old);
    for (int end = 0; end < 2; ++end) {
      if (is_on_the_way(path[0], was[1], path[1])) path[0] = was[1];
      std::ranges::reverse(path);
      std::ranges::reverse(was);
    }
    const auto is_inside = [&](Point point) {
      return distance(rules_.airspace.walls().nearest_inside(point), point) < kPromiseM / 2;
    };
    return std::ranges::all_of(path, is_inside) &&
           std::ranges::all_of(legs_of(path), [&](const Segment& leg) {
             return rules_.airspace.is_clear(leg.from, leg.to);
           });
  }

  /// The ground that only these legs cover.
  [[nodiscard]] Shards duty_of(const std::vector<Segment>& legs) const {
    Shards duty;
    if (ground_ == nullptr) return duty;
    const std::vector<SegmentGrid::Id> own = ids_of(legs);
    for (const SegmentGrid::Id index : ground_->under(legs)) {
      const Shard& shard = ground_->shards()[index];
      std::vector<Footprint> others;
      for (const SegmentGrid::Id id : grid_.near(shard.box.grown(rules_.reach_m + kPromiseM))) {
        if (std::ranges::find(own, id) == own.end()) others.emplace_back(legs_[id], rules_.reach_m);
      }
      append_uncovered(shard, others, duty);
    }
    return duty;
  }

  [[nodiscard]] std::vector<SegmentGrid::Id> ids_of(const std::vector<Segment>& legs) const {
    std::vector<SegmentGrid::Id> ids;
    for (const Segment& leg : legs) {
      const std::vector<SegmentGrid::Id> near = grid_.near(leg, 0);
      ids.push_back(*std::ranges::find_if(near, [&](SegmentGrid::Id id) {
        return legs_[id].from == leg.from && legs_[id].to == leg.to &&
               std::ranges::find(ids, id) == ids.end();
      }));
    }
    return ids;
  }

  void enter(const std::vector<Segment>& legs) {
    for (const Segment& leg : legs) {
      grid_.insert(static_cast<SegmentGrid::Id>(legs_.size()), leg);
      legs_.push_back(leg);
    }
  }

  const Rules<Costs>& rules_;
  const Ground* ground_;
  std::vector<Segment> legs_;
  SegmentGrid grid_;  // Of the legs that are still flown.
};

/// Rids finished sorties of legs below the rules' shortest, which the search only fines. They stay
/// safe, cover as much of `ground` as they did, if there is one, and still satisfy `fits`.
/// A leg stays where there is no room for a longer one.
template <FlightCost Costs>
void mend_short_legs(const Rules<Costs>& rules, const Ground* ground, std::span<Route> sorties,
                     const std::function<bool(const Route&)>& fits) {
  if (rules.shortest_leg_m == 0) return;
  ShortLegMender mender{rules, ground, sorties};
  for (Route& sortie : sorties) {
    for (std::size_t leg = 1; leg < sortie.size(); ++leg) {
      if (mender.is_short({sortie[leg - 1].at, sortie[leg].at}) && mender.mend(sortie, leg, fits))
        leg -= std::min<std::size_t>(leg, 2);
    }
  }
}

}  // namespace boustro::detail
