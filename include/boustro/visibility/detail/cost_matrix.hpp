#pragma once

#include <mutex>
#include <queue>
#include <span>
#include <utility>

#include "boustro/cost/flight_cost.hpp"
#include "boustro/support/detail/parallel.hpp"
#include "boustro/visibility/detail/corner_set.hpp"

namespace boustro::detail {

/// The costs between many points: all pairs of corners once, and then a (min, +) product.
template <Navigable Space, FlightCost Costs>
class CostMatrix {
 public:
  using Pivot = typename Space::Pivot;

  CostMatrix(std::shared_ptr<const Space> airspace, Costs cost)
      : airspace_(std::move(airspace)), cost_(std::move(cost)) {}

  /// Row by row.
  std::vector<float> between(const std::vector<Pivot>& points, unsigned threads) {
    std::call_once(once_, [&] { price_corners(threads); });
    const std::size_t count = points.size();
    const std::size_t corners = airspace_->corners().all().size();
    std::vector<std::vector<Sight>> sights(count);
    std::vector<float> point_to_corner(corners * count);
    parallel_for(count, threads, [&](std::size_t i) {
      sights[i] = corners_seen(points[i]);
      std::vector<float> to_corners(corners, kNoPath);
      for (const Sight& sight : sights[i]) {
        relax(to_corners, &between_corners_[sight.corner * corners], sight.cost);
      }
      for (std::size_t c = 0; c < corners; ++c) point_to_corner[c * count + i] = to_corners[c];
    });

    // Row i holds the costs to point i, since those are contiguous here.
    const bool is_symmetric = cost_.is_symmetric();
    std::vector<float> matrix(count * count, kNoPath);
    parallel_for(count, threads, [&](std::size_t i) {
      const std::span<float> to_here{&matrix[i * count], is_symmetric ? i + 1 : count};
      for (const Sight& sight : sights[i]) {
        const Point corner = airspace_->corners().all()[sight.corner].plain();
        relax(to_here, &point_to_corner[sight.corner * count],
              is_symmetric ? sight.cost : price(corner, points[i].plain()));
      }
      for (std::size_t j = 0; j < to_here.size(); ++j) {
        if (airspace_->is_clear(points[i].at, points[j].at))
          to_here[j] = price(points[j].plain(), points[i].plain());
      }
    });
    for (std::size_t i = 0; i < count; ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        const float back = std::exchange(matrix[j * count + i], matrix[i * count + j]);
        if (!is_symmetric) matrix[i * count + j] = back;
      }
    }
    return matrix;
  }

 private:
  static constexpr float kNoPath = std::numeric_limits<float>::infinity();

  struct Sight {
    std::size_t corner;
    float cost;
  };

  [[nodiscard]] float price(Point from, Point to) const {
    return static_cast<float>(cost_.leg_cost(from, to));
  }

  [[nodiscard]] std::vector<Sight> corners_seen(const Pivot& viewer) const {
    std::vector<Sight> sights;
    for (std::size_t index = 0; index < airspace_->corners().all().size(); ++index) {
      const Pivot& corner = airspace_->corners().all()[index];
      if (corner.is_grazed_from(viewer.at) && viewer.is_grazed_from(corner.at) &&
          airspace_->is_clear(viewer.at, corner.at)) {
        sights.push_back({index, price(viewer.plain(), corner.plain())});
      }
    }
    return sights;
  }

  /// One step of a (min, +) product. Contiguous floats, so that it vectorises on any processor.
  static void relax(std::span<float> best, const float* costs, float offset) {
    for (std::size_t i = 0; i < best.size(); ++i) best[i] = std::min(best[i], costs[i] + offset);
  }

  static void dijkstra(const std::vector<std::vector<Sight>>& edges, std::size_t source,
                       std::span<float> costs) {
    using Entry = std::pair<float, std::size_t>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    queue.emplace(costs[source] = 0, source);
    while (!queue.empty()) {
      const auto [cost, corner] = queue.top();
      queue.pop();
      if (cost > costs[corner]) continue;
      for (const Sight& edge : edges[corner]) {
        if (cost + edge.cost < costs[edge.corner]) {
          queue.emplace(costs[edge.corner] = cost + edge.cost, edge.corner);
        }
      }
    }
  }

  void price_corners(unsigned threads) {
    const std::size_t count = airspace_->corners().all().size();
    std::vector<std::vector<Sight>> edges(count);
    parallel_for(count, threads,
                 [&](std::size_t i) { edges[i] = corners_seen(airspace_->corners().all()[i]); });
    between_corners_.assign(count * count, kNoPath);
    parallel_for(count, threads, [&](std::size_t i) {
      dijkstra(edges, i, {&between_corners_[i * count], count});
    });
  }

  std::shared_ptr<const Space> airspace_;
  Costs cost_;
  std::once_flag once_;
  std::vector<float> between_corners_;
};

}  // namespace boustro::detail
