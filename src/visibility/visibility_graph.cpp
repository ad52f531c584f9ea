#include "boustro/visibility/visibility_graph.hpp"

#include <mutex>
#include <queue>

#include "boustro/support/error.hpp"
#include "support/parallel.hpp"
#include "visibility/shortest_path.hpp"

namespace boustro {
namespace {

using detail::Airspace;
using detail::Corner;

constexpr float kNoPath = std::numeric_limits<float>::infinity();

struct Sight {
  std::size_t corner;
  float cost;
};

std::vector<Sight> corners_seen(const Airspace& airspace, const CostModel& cost,
                                const Corner& viewer) {
  std::vector<Sight> sights;
  for (std::size_t index = 0; index < airspace.corners().all().size(); ++index) {
    const Corner& corner = airspace.corners().all()[index];
    if (corner.is_grazed_from(viewer.at) && viewer.is_grazed_from(corner.at) &&
        airspace.is_clear(viewer.at, corner.at)) {
      sights.push_back({index, static_cast<float>(cost.leg_cost(viewer.at, corner.at))});
    }
  }
  return sights;
}

/// One step of a (min, +) product. Contiguous floats, so that it vectorises on any processor.
void relax(std::span<float> best, const float* costs, float offset) {
  for (std::size_t i = 0; i < best.size(); ++i) best[i] = std::min(best[i], costs[i] + offset);
}

void dijkstra(const std::vector<std::vector<Sight>>& edges, std::size_t source,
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

}  // namespace

/// The cost between every two corners, worked out when the first matrix is asked for.
struct VisibilityGraph::CornerCosts {
  const std::vector<float>& get(const Airspace& airspace, const CostModel& cost, unsigned threads) {
    std::call_once(once, [&] {
      const std::size_t count = airspace.corners().all().size();
      std::vector<std::vector<Sight>> edges(count);
      detail::parallel_for(count, threads, [&](std::size_t i) {
        edges[i] = corners_seen(airspace, cost, airspace.corners().all()[i]);
      });
      costs.assign(count * count, kNoPath);
      detail::parallel_for(count, threads, [&](std::size_t i) {
        dijkstra(edges, i, {&costs[i * count], count});
      });
    });
    return costs;
  }

  std::once_flag once;
  std::vector<float> costs;
};

VisibilityGraph::VisibilityGraph(const Polygon& free_space, CostModel cost)
    : VisibilityGraph(std::make_shared<Airspace>(free_space), cost) {}

VisibilityGraph::VisibilityGraph(std::shared_ptr<const Airspace> airspace, CostModel cost)
    : airspace_(std::move(airspace)), corner_costs_(std::make_shared<CornerCosts>()), cost_(cost) {}

bool VisibilityGraph::is_visible(Point from, Point to) const {
  return airspace_->is_clear(from, to);
}

Path VisibilityGraph::shortest_path(Point from, Point to) const {
  std::optional<Path> path = detail::find_path(*airspace_, cost_, from, to);
  if (!path) throw NoPlanError("no path through free space joins two points of the route");
  return std::move(*path);
}

std::vector<float> VisibilityGraph::cost_matrix(std::span<const Point> points,
                                                unsigned threads) const {
  const std::size_t count = points.size();
  const std::size_t corners = airspace_->corners().all().size();
  const std::vector<float>& between_corners = corner_costs_->get(*airspace_, cost_, threads);

  std::vector<std::vector<Sight>> sights(count);
  std::vector<float> corner_to_point(corners * count);
  detail::parallel_for(count, threads, [&](std::size_t i) {
    sights[i] = corners_seen(*airspace_, cost_, {points[i], {}, {}});
    std::vector<float> to_corners(corners, kNoPath);
    for (const Sight& sight : sights[i]) {
      relax(to_corners, &between_corners[sight.corner * corners], sight.cost);
    }
    for (std::size_t c = 0; c < corners; ++c) corner_to_point[c * count + i] = to_corners[c];
  });

  std::vector<float> matrix(count * count, kNoPath);
  detail::parallel_for(count, threads, [&](std::size_t i) {
    const std::span<float> up_to_diagonal{&matrix[i * count], i + 1};
    for (const Sight& sight : sights[i]) {
      relax(up_to_diagonal, &corner_to_point[sight.corner * count], sight.cost);
    }
    for (std::size_t j = 0; j <= i; ++j) {
      if (airspace_->is_clear(points[i], points[j])) {
        up_to_diagonal[j] = static_cast<float>(cost_.leg_cost(points[i], points[j]));
      }
    }
  });
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = 0; j < i; ++j) matrix[j * count + i] = matrix[i * count + j];
  }
  return matrix;
}

}  // namespace boustro
