#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "boustro/gtsp/detail/local_search.hpp"
#include "boustro/gtsp/detail/two_way_instance.hpp"
#include "boustro/route/detail/lane_link.hpp"
#include "boustro/support/detail/random.hpp"

namespace boustro::detail {

inline constexpr std::size_t kNearItems = 6;

inline std::vector<std::vector<int>> nearest_items(std::span<const Port> ports) {
  constexpr std::size_t kFewPorts = 128;
  Box bounds;
  for (const Port& port : ports) bounds.add(port.at);
  SegmentGrid grid{bounds, ports.size() <= kFewPorts ? 1 : ports.size() / 4};
  for (SegmentGrid::Id id = 0; id < ports.size(); ++id)
    grid.insert(id, {ports[id].at, ports[id].at});

  std::vector<std::vector<int>> near(ports.size());
  std::vector<std::pair<double, int>> ranked;
  for (std::size_t port = 0; port < ports.size(); ++port) {
    const Point here = ports[port].at;
    const std::size_t wanted = std::min(ports.size() - 2, 2 * kNearItems);
    ranked.clear();
    for (double radius_m = 2 * grid.cell_m(); ranked.size() < wanted; radius_m *= 2) {
      ranked.clear();
      for (const SegmentGrid::Id id : grid.near(box_around(here, radius_m))) {
        const double away_m = distance(here, ports[id].at);
        if (id / 2 != port / 2 && away_m <= radius_m) ranked.emplace_back(away_m, id / 2);
      }
    }
    std::ranges::sort(ranked);
    near[port].reserve(kNearItems);
    for (const auto& [away_m, item] : ranked) {
      if (near[port].size() == kNearItems) break;
      if (std::ranges::find(near[port], item) == near[port].end()) near[port].push_back(item);
    }
  }
  return near;
}

/// Orders items that have the ports 2i and 2i + 1, with no matrix: costs are found on demand, for
/// near neighbours mostly. Returns the port by which each is entered, beginning with port 0.
/// `link_cost` must not be below the cost of a straight leg. Port 0 is free to reach if `is_open`.
template <PathCost Pricing>
std::vector<int> order_ports(std::span<const Port> ports, const Pricing& cost,
                             const TwoWayInstance::EndCost& link_cost, bool is_open,
                             std::size_t kicks, Random& random, const std::stop_token& stop = {}) {
  const auto at = [&](int port) { return ports[static_cast<std::size_t>(port)].at; };
  const auto is_free = [&](int a, int b) { return is_open && (a == 0 || b == 0); };
  const TwoWayInstance instance{
      nearest_items(ports),
      [&](int a, int b) { return is_free(a, b) ? 0 : cost.leg_cost(at(a), at(b)); },
      [&](int a, int b) { return is_free(a, b) ? 0 : link_cost(a, b); }};
  LocalSearch search{instance, instance.greedy_tour()};
  search.wake_all();
  search.descend();
  constexpr int kLongestKick = 12;
  search.iterate(random, kicks, kLongestKick, stop);
  return TwoWayInstance::from_node_zero(search.tour());
}

}  // namespace boustro::detail
