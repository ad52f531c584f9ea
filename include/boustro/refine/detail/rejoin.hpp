#pragma once

#include "boustro/refine/detail/links.hpp"
#include "boustro/route/detail/port_order.hpp"

namespace boustro::detail {

struct Joined {
  /// In the order flown.
  std::vector<Chain> chains;
  bool has_new_link = false;
};

/// Orders the lanes and the kept stretches, and links them up, with no regard to coverage. `noise`
/// is added to the cost of each link, times a random share, so that orders of about equal cost all
/// get their turn.
template <FlightCost Costs>
std::optional<Joined> rejoin(const Rules<Costs>& rules, const IndexedRoute& route,
                             const Patch& patch, const NewLanes& laid, double noise,
                             Random& random) {
  Links links{rules, route, patch, laid};
  const LinkPrices prices{[&](End a, End b) { return links.cost(a, b) + noise * random.unit(); },
                          [&](End a, End b) { return links.correction(a, b); }};
  std::vector<End> entries =
      order_ports(links.ports(), rules.cost, prices, /*is_open=*/false, /*kicks=*/0, random);
  entries.push_back(entries.front());

  Joined joined;
  for (std::size_t i = 1; i < entries.size(); ++i) {
    const End exit = entries[i - 1].opposite();
    const End entry = entries[i];
    const Path link = links.path(exit, entry);
    if (link.empty()) return std::nullopt;
    if (!links.is_old(exit, entry)) joined.has_new_link = true;
    // A chain begins at a stub, goes on through loose lanes, and ends at the next stub.
    if (patch.is_stub(exit)) {
      const Stub& stub = laid.stubs[exit.index];
      joined.chains.push_back(
          {.points = {{stub.lane.from}}, .fixed_head_m = stub.fixed_m, .from = exit});
    }
    Chain& chain = joined.chains.back();
    if (!patch.is_stub(exit) || laid.stubs[exit.index].is_lane)
      chain.points.push_back({link.front(), Role::lane});
    extend(chain.points, link, Role::link);
    if (patch.is_stub(entry)) {
      const Stub& stub = laid.stubs[entry.index];
      if (stub.is_lane) chain.points.push_back({stub.lane.from, Role::lane});
      chain.fixed_tail_m = stub.fixed_m;
      chain.to = entry;
    }
  }
  return joined;
}

}  // namespace boustro::detail
