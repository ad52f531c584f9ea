#include <algorithm>
#include <cmath>

#include "boustro/gtsp/gtsp_solver.hpp"
#include "boustro/support/error.hpp"
#include "support/text.hpp"

namespace boustro {

std::vector<std::vector<std::size_t>> GtspProblem::clusters() const {
  std::vector<std::vector<std::size_t>> nodes;
  for (std::size_t node = 0; node < node_count(); ++node) {
    nodes.resize(std::max(nodes.size(), cluster_of[node] + 1));
    nodes[cluster_of[node]].push_back(node);
  }
  return nodes;
}

double GtspProblem::tour_cost(const std::vector<std::size_t>& tour) const {
  if (tour.size() < 2) return 0;
  double total = 0;
  for (std::size_t i = 0; i < tour.size(); ++i) total += cost(tour[i], tour[(i + 1) % tour.size()]);
  return total;
}

bool GtspProblem::is_tour(const std::vector<std::size_t>& tour) const {
  std::vector<bool> visited(clusters().size());
  for (const std::size_t node : tour) {
    if (node >= node_count() || visited[cluster_of[node]]) return false;
    visited[cluster_of[node]] = true;
  }
  return tour.size() == visited.size();
}

void GtspProblem::validate() const {
  const std::size_t count = node_count();
  if (count == 0 || costs.size() != count * count) {
    throw InputError(detail::join("a GTSP needs one node or more and a square matrix; this has ",
                                  count, " nodes and ", costs.size(), " costs"));
  }
  if (!std::ranges::all_of(costs, [](float cost) { return std::isfinite(cost); })) {
    throw InputError("a GTSP cost is not finite; give a forbidden arc a large cost instead");
  }
  if (std::ranges::max(cluster_of) >= count ||
      std::ranges::any_of(clusters(), [](const auto& nodes) { return nodes.empty(); })) {
    throw InputError("a GTSP cluster has no node; number the clusters from 0 without gaps");
  }
  if (reverse_of.empty()) return;
  bool is_sound = reverse_of.size() == count && std::ranges::max(reverse_of) < count;
  for (std::size_t a = 0; a < count && is_sound; ++a) {
    is_sound = reverse_of[reverse_of[a]] == a && cluster_of[reverse_of[a]] == cluster_of[a];
    for (std::size_t b = 0; b < count && is_sound; ++b) {
      is_sound = cluster_of[a] == cluster_of[b] || cost(a, b) == cost(reverse_of[b], reverse_of[a]);
    }
  }
  if (!is_sound) {
    throw InputError("a GTSP's reverse_of does not mirror its costs; correct it or leave it empty");
  }
}

}  // namespace boustro
