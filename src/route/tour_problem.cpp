#include "route/tour_problem.hpp"

#include <algorithm>
#include <map>

#include "boustro/support/error.hpp"
#include "geometry/vector.hpp"

namespace boustro::detail {

TourProblem::TourProblem(const VisibilityGraph& graph, const std::vector<Cluster>& clusters,
                         const Endpoints& endpoints, unsigned threads)
    : depot_(clusters.size()),
      is_reversible_(
          std::ranges::all_of(clusters, [](const Cluster& c) { return c.size() % 2 == 0; })) {
  // Patterns share their ends, up to rounding, which makes the matrix several times smaller.
  std::vector<Point> places;
  std::map<Point, std::size_t> known;
  const auto place = [&](Point point) {
    const Point key{std::round(point.x / kNoiseM), std::round(point.y / kNoiseM)};
    const auto [entry, is_new] = known.emplace(key, places.size());
    if (is_new) places.push_back(point);
    return entry->second;
  };
  for (std::size_t cluster = 0; cluster < clusters.size(); ++cluster) {
    for (std::size_t index = 0; index < clusters[cluster].size(); ++index) {
      const SweepPattern& pattern = clusters[cluster][index];
      nodes_.push_back({{cluster, index},
                        place(pattern.entry()),
                        place(pattern.exit()),
                        static_cast<float>(pattern.cost)});
    }
  }
  const std::size_t start = place(endpoints.start);
  // An open route's goal is a place of its own, which costs nothing to reach.
  const std::size_t goal = endpoints.goal ? place(*endpoints.goal) : places.size();
  if (!endpoints.goal) places.push_back(endpoints.start);
  nodes_.push_back({{depot_, 0}, goal, start, 0});
  if (is_reversible_) nodes_.push_back({{depot_, 1}, start, goal, 0});

  place_count_ = places.size();
  transits_ = graph.cost_matrix(places, threads);
  if (!std::ranges::all_of(transits_, [](float cost) { return std::isfinite(cost); })) {
    throw NoPlanError("a cell or lane cannot be reached through free space; check the decomposer");
  }
  for (std::size_t other = 0; other < place_count_ && !endpoints.goal; ++other) {
    transits_[goal * place_count_ + other] = transits_[other * place_count_ + goal] = 0;
  }
}

bool TourProblem::dominates(const Node& better, const Node& worse) const {
  constexpr float kMargin = 1e-3F;
  const float saving = worse.cost - better.cost - kMargin;
  if (transit(worse.entry, better.entry) + transit(better.exit, worse.exit) >= saving) return false;
  float dearer_in = 0;
  float dearer_out = 0;
  for (std::size_t place = 0; place < place_count_; ++place) {
    dearer_in = std::max(dearer_in, transit(better.entry, place) - transit(worse.entry, place));
    dearer_out = std::max(dearer_out, transit(better.exit, place) - transit(worse.exit, place));
  }
  return dearer_in + dearer_out < saving;
}

void TourProblem::prune() {
  std::vector<Node> kept;
  const std::size_t step = is_reversible_ ? 2 : 1;  // Twins stand or fall together.
  for (std::size_t i = 0; i < nodes_.size(); i += step) {
    const auto cluster_of = [](const Node& node) { return node.visit.cluster; };
    if (std::none_of(std::ranges::lower_bound(nodes_, cluster_of(nodes_[i]), {}, cluster_of),
                     std::ranges::upper_bound(nodes_, cluster_of(nodes_[i]), {}, cluster_of),
                     [&](const Node& rival) { return dominates(rival, nodes_[i]); })) {
      for (std::size_t twin = 0; twin < step; ++twin) kept.push_back(nodes_[i + twin]);
    }
  }
  nodes_ = std::move(kept);
}

GtspProblem TourProblem::gtsp() const {
  GtspProblem problem;
  problem.costs.reserve(nodes_.size() * nodes_.size());
  for (const Node& from : nodes_) {
    if (is_reversible_) problem.reverse_of.push_back(problem.node_count() ^ 1U);
    problem.cluster_of.push_back(from.visit.cluster);
    // Half of each pattern's cost goes on either arc, so that twins mirror each other exactly.
    for (const Node& to : nodes_) {
      problem.costs.push_back((from.cost + to.cost) / 2 + transit(from.exit, to.entry));
    }
  }
  return problem;
}

std::vector<Visit> TourProblem::visits(std::vector<std::size_t> tour) const {
  GtspProblem clusters_only;
  for (const Node& node : nodes_) clusters_only.cluster_of.push_back(node.visit.cluster);
  if (!clusters_only.is_tour(tour)) {
    throw NoPlanError("the solver did not return one node of each cluster; check the solver");
  }
  const auto cluster_of = [&](std::size_t node) { return nodes_[node].visit.cluster; };
  std::rotate(tour.begin(), std::ranges::find(tour, depot_, cluster_of), tour.end());
  if (nodes_[tour[0]].visit.pattern == 1) {
    std::reverse(tour.begin() + 1, tour.end());
    for (std::size_t& node : tour) node ^= 1U;
  }
  std::vector<Visit> visits;
  for (std::size_t i = 1; i < tour.size(); ++i) visits.push_back(nodes_[tour[i]].visit);
  return visits;
}

}  // namespace boustro::detail
