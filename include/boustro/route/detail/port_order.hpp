#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "boustro/gtsp/detail/local_search.hpp"
#include "boustro/gtsp/detail/two_way_instance.hpp"
#include "boustro/route/detail/end.hpp"
#include "boustro/route/detail/lane_link.hpp"
#include "boustro/support/detail/random.hpp"

namespace boustro::detail {

inline constexpr std::size_t kNearItems = 6;

inline std::vector<std::vector<int>> nearest_items(std::span<const Port> ports) {
  constexpr std::size_t kFewPorts = 128;
  std::optional<SegmentGrid> grid;
  if (ports.size() > kFewPorts) {
    Box bounds;
    for (const Port& port : ports) bounds.add(port.at);
    grid.emplace(bounds, ports.size() / 4);
    for (SegmentGrid::Id id = 0; id < ports.size(); ++id) grid->insert(id, ports[id].at);
  }
  std::vector<std::vector<int>> near(ports.size());
  std::vector<std::pair<double, int>> ranked;
  for (std::size_t port = 0; port < ports.size(); ++port) {
    const Point here = ports[port].at;
    const auto away_m2 = [&](std::size_t other) {
      return dot(ports[other].at - here, ports[other].at - here);
    };
    // An item counts once, by its nearer port.
    const auto rank = [&](std::size_t other, double radius_m) {
      const double own_m2 = away_m2(other);
      const End end{other};
      const std::size_t far = end.opposite().index;
      if (end.item() != End{port}.item() && own_m2 <= radius_m * radius_m &&
          std::pair{own_m2, other} < std::pair{away_m2(far), far})
        ranked.emplace_back(own_m2, end.item());
    };
    ranked.clear();
    if (grid) {
      for (double radius_m = 2 * grid->cell_m(); ranked.size() < kNearItems; radius_m *= 2) {
        ranked.clear();
        for (const SegmentGrid::Id id : grid->near(box_around(here, radius_m))) rank(id, radius_m);
      }
    } else {
      for (std::size_t other = 0; other < ports.size(); ++other) rank(other, kInfinity);
    }
    std::ranges::sort(ranked);
    near[port].resize(std::min(ranked.size(), kNearItems));
    for (std::size_t i = 0; i < near[port].size(); ++i) near[port][i] = ranked[i].second;
  }
  return near;
}

/// What the link between two ends costs, the lesser end first.
struct LinkPrices {
  using Price = std::function<double(End, End)>;

  /// Never below the straight leg.
  Price cost;
  /// Set if `cost` may be a guess: what is to be added to it, or 0 if that was asked before. Only
  /// links that a good tour takes are asked about.
  Price correction{};
};

inline End end_of_node(int node) { return {static_cast<std::size_t>(node)}; }

/// Gives the tour's links their true costs, and wakes the search there. False if all had them.
inline bool correct_guesses(const LinkPrices::Price& correction, TwoWayInstance& instance,
                            LocalSearch<TwoWayInstance>& search) {
  bool has_guessed = false;
  int from = search.tour().back();
  for (const int to : search.tour()) {
    const End exit = end_of_node(from).opposite();
    const End entry = end_of_node(to);
    if (const double more = correction(std::min(exit, entry), std::max(exit, entry)); more != 0) {
      instance.add_to_cost(from, to, more);
      search.wake(from);
      search.wake(to);
      has_guessed = true;
    }
    from = to;
  }
  return has_guessed;
}

/// Orders items with no matrix: costs are found on demand, for near neighbours mostly. `ports` has
/// one for each End. Returns the end by which each item is entered, beginning with the first end of
/// item 0, which is free to reach if `is_open`.
template <FlightCost Costs>
std::vector<End> order_ports(std::span<const Port> ports, const Costs& cost,
                             const LinkPrices& prices, bool is_open, std::size_t kicks,
                             Random& random, const std::stop_token& stop = {}) {
  const auto at = [&](int node) { return ports[end_of_node(node).index].at; };
  const auto is_free = [&](int a, int b) { return is_open && (a == 0 || b == 0); };
  TwoWayInstance instance{
      nearest_items(ports),
      [&](int a, int b) { return is_free(a, b) ? 0 : cost.leg_cost(distance(at(a), at(b))); },
      [&](int a, int b) {
        return is_free(a, b) ? 0 : prices.cost(end_of_node(a), end_of_node(b));
      }};
  LocalSearch search{instance, instance.greedy_tour()};
  search.wake_all();
  search.descend();
  constexpr int kLongestKick = 12;
  search.iterate(random, kicks, kLongestKick, stop);
  while (prices.correction && correct_guesses(prices.correction, instance, search)) {
    search.reset(search.tour());
    search.descend();
  }
  std::vector<End> entries(search.tour().size());
  std::ranges::transform(TwoWayInstance::from_node_zero(search.tour()), entries.begin(),
                         end_of_node);
  return entries;
}

}  // namespace boustro::detail
