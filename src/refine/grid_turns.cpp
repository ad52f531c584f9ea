#include "boustro/refine/detail/rounding/grid_turns.hpp"

namespace boustro::detail {
namespace {

/// The same rules, and a path that ran along one of the lanes to its end must still pass there.
/// The lanes must outlive them.
TurnRules keeping_ends(TurnRules rules, std::span<const Segment> lanes) {
  const auto keeps_ends = [lanes, grid = SegmentGrid{lanes}](const Path& before,
                                                             const Path& after) {
    const std::vector<Segment> legs = legs_of(after);
    for (const Segment& old : legs_of(before)) {
      const auto holds = [](const Segment& leg, const Segment& lane) {
        return is_on_the_way(leg.from, lane.from, leg.to) &&
               is_on_the_way(leg.from, lane.to, leg.to);
      };
      const auto is_lost = [&](SegmentGrid::Id id) {
        return holds(old, lanes[id]) && std::ranges::none_of(legs, [&](const Segment& leg) {
                 return holds(leg, lanes[id]);
               });
      };
      if (grid.any_along(old, is_lost)) return false;
    }
    return true;
  };
  rules.allows = [keeps_ends, others = rules.allows](const Path& before, const Path& after) {
    return keeps_ends(before, after) && (!others || others(before, after));
  };
  return rules;
}

}  // namespace

std::vector<Route> with_grid_turns(const TurnRules& rules, std::span<const Route> sorties,
                                   const Ground& ground, const RoundRoutes& round) {
  struct Part {
    std::size_t sortie;
    bool is_transit;
    std::size_t index;
  };
  std::vector<Part> parts;
  std::vector<Route> work;
  std::vector<Route> transits;
  std::vector<Segment> lanes;
  for (std::size_t sortie = 0; sortie < sorties.size(); ++sortie) {
    const Route& route = sorties[sortie];
    std::ranges::copy(lanes_of(route), std::back_inserter(lanes));
    for (std::size_t i = 1; i < route.size(); ++i) {
      const bool is_transit = route[i].role == Role::link;
      std::vector<Route>& own = is_transit ? transits : work;
      if (i == 1 || parts.back().is_transit != is_transit) {
        parts.push_back({sortie, is_transit, own.size()});
        own.push_back({{route[i - 1].at}});
      }
      own.back().push_back(route[i]);
    }
  }
  work = round(keeping_ends(rules, lanes), work, ground);
  recast(work, Role::link, Role::edge);
  Ground none = ground;
  none.waive_all();
  transits = round(rules, transits, none);

  std::vector<Route> smooth;
  for (const Route& sortie : sorties) smooth.push_back({sortie[0]});
  for (const auto& [sortie, is_transit, index] : parts) {
    const Route& part = (is_transit ? transits : work)[index];
    smooth[sortie].insert(smooth[sortie].end(), part.begin() + 1, part.end());
  }
  return smooth;
}

}  // namespace boustro::detail
