#pragma once

#include "boustro/route/detail/routing.hpp"
#include "boustro/support/detail/parallel.hpp"

namespace boustro::detail {

/// What the link between two poses costs. Only a near one is searched for round obstacles, as a
/// tour seldom takes a long one.
template <FlightCost Costs>
double link_price(const Routing<Costs>& routing, const Pose& from, const Pose& to, bool is_near) {
  const Costs& cost = routing.costs();
  const bool is_clear = routing.airspace().is_clear(from.at, to.at);
  const double guess = guessed_detour(cost, distance(from.at, to.at), 2, 1.15);
  if (!is_clear && !is_near) return guess;
  if (!routing.steering.is_straight()) {
    constexpr double kLastResort = 1e3;
    const std::optional<Path> way = routing.steering.connect(from, to, routing.graphs.erased);
    return way ? path_cost(cost, *way) : kLastResort * (guess + cost.leg_cost(1.0));
  }
  if (is_clear) return cost.leg_cost(from.at, to.at);
  const std::optional<Path> way =
      find_tidy_path(routing.airspace(), cost, from.at, to.at, kCornersWorthSearching);
  return way ? path_cost(cost, *way) : guess;
}

/// The E-GTSP with a node for each way. Node 0 leaves from the start and arrives at the goal.
template <FlightCost Costs>
class DirectedProblem {
 public:
  /// Of the tasks with those indices.
  DirectedProblem(const Routing<Costs>& routing, std::span<const Task> tasks,
                  std::span<const std::size_t> chosen, const Endpoints& endpoints)
      : nodes_{{{}, {endpoints.goal.value_or(endpoints.start)}, {endpoints.start}, 0}} {
    gtsp_.cluster_of = {0};
    for (const std::size_t task : chosen) add(routing, tasks[task], task);
    gtsp_.costs.resize(nodes_.size() * nodes_.size());
    parallel_for(nodes_.size(), routing.options.threads,
                 [&](std::size_t from) { price_row(routing, from, !endpoints.goal); });
  }

  [[nodiscard]] const GtspProblem& gtsp() const { return gtsp_; }

  /// The visits of a tour of gtsp(), from the start on.
  [[nodiscard]] std::vector<Visit> visits(std::vector<std::size_t> tour) const {
    check_tour(gtsp_, tour);
    std::rotate(tour.begin(), std::ranges::find(tour, 0), tour.end());
    std::vector<Visit> order;
    for (std::size_t i = 1; i < tour.size(); ++i) order.push_back(nodes_[tour[i]].visit);
    return order;
  }

 private:
  struct Node {
    Visit visit;
    Pose entry;
    Pose exit;
    double cost;  // Above that of the task's cheapest way.
  };

  void add(const Routing<Costs>& routing, const Task& task, std::size_t index) {
    std::vector<double> costs;
    for (const Way& way : task.ways) costs.push_back(cost_of_way(routing.graphs.own, way));
    const double least = std::ranges::min(costs);
    for (std::size_t i = 0; i < costs.size(); ++i) {
      const Way& way = task.ways[i];
      nodes_.push_back({{index, i}, entry_of(way.front()), exit_of(way.back()), costs[i] - least});
    }
    gtsp_.cluster_of.resize(nodes_.size(), gtsp_.cluster_of.back() + 1);
  }

  void price_row(const Routing<Costs>& routing, std::size_t from, bool is_open) {
    constexpr std::size_t kNear = 12;
    const Pose& exit = nodes_[from].exit;
    std::vector<std::pair<double, std::size_t>> nearest;
    for (std::size_t to = is_open ? 1 : 0; to < nodes_.size(); ++to)
      nearest.emplace_back(distance(exit.at, nodes_[to].entry.at), to);
    std::ranges::sort(nearest);
    for (std::size_t rank = 0; rank < nearest.size(); ++rank) {
      const std::size_t to = nearest[rank].second;
      gtsp_.costs[from * nodes_.size() + to] = static_cast<float>(
          link_price(routing, exit, nodes_[to].entry, rank < kNear) + nodes_[to].cost);
    }
  }

  std::vector<Node> nodes_;
  GtspProblem gtsp_;
};

}  // namespace boustro::detail
