#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "boustro/geometry/detail/vector.hpp"
#include "boustro/gtsp/gtsp_problem.hpp"
#include "boustro/support/detail/parallel.hpp"
#include "boustro/support/detail/text.hpp"
#include "boustro/support/error.hpp"

namespace boustro::detail {

/// Held and Karp's recurrence, from `first` through one node of each of `clusters` and back.
template <GtspCosts Problem>
Tour best_tour_from(const Problem& problem, std::size_t first, const std::vector<Tour>& clusters) {
  const std::size_t nodes = problem.cluster_of.size();
  const std::size_t all = (std::size_t{1} << clusters.size()) - 1;
  // The cheapest path from `first` through a set of clusters to a node, which lies in one of them.
  std::vector<double> table((all + 1) * nodes, kInfinity);
  table[first] = 0;
  std::vector<double> onward(nodes);
  for (std::size_t set = 0; set < all; ++set) {
    std::ranges::fill(onward, kInfinity);
    for (std::size_t last = 0; last < nodes; ++last) {
      const double so_far = table[set * nodes + last];
      if (so_far == kInfinity) continue;
      for (std::size_t next = 0; next < nodes; ++next) {
        onward[next] =
            std::min(onward[next], so_far + static_cast<double>(problem.cost(last, next)));
      }
    }
    for (std::size_t cluster = 0; cluster < clusters.size(); ++cluster) {
      const std::size_t larger = set | (std::size_t{1} << cluster);
      if (larger == set) continue;
      for (const std::size_t next : clusters[cluster]) table[larger * nodes + next] = onward[next];
    }
  }

  Tour tour{first};
  for (std::size_t set = all; set != 0;) {
    const auto cost_via = [&](std::size_t node) {
      return table[set * nodes + node] + static_cast<double>(problem.cost(node, tour.back()));
    };
    std::size_t best = first;
    std::size_t best_cluster = 0;
    for (std::size_t cluster = 0; cluster < clusters.size(); ++cluster) {
      for (const std::size_t node : clusters[cluster]) {
        if (cost_via(node) < cost_via(best)) {
          best = node;
          best_cluster = cluster;
        }
      }
    }
    tour.push_back(best);
    set &= ~(std::size_t{1} << best_cluster);
  }
  std::reverse(tour.begin() + 1, tour.end());
  return tour;
}

template <GtspCosts Problem>
Tour optimal_tour(const Problem& problem, const GtspOptions& options) {
  constexpr double kMostTableEntries = 64e6;
  constexpr double kMostSteps = 5e10;
  check_problem(problem);
  std::vector<Tour> clusters = clusters_of(problem);
  const auto smallest = std::ranges::min_element(clusters, {}, &Tour::size);
  const Tour firsts = *smallest;
  clusters.erase(smallest);

  const auto nodes = static_cast<double>(problem.cluster_of.size());
  const double entries = std::ldexp(nodes, static_cast<int>(clusters.size()));
  if (entries > kMostTableEntries ||
      entries * nodes / 2 * static_cast<double>(firsts.size()) > kMostSteps) {
    throw NoPlanError(say("the exact solver cannot take ", clusters.size() + 1, " clusters of ",
                          problem.cluster_of.size(),
                          " nodes in all: its time and memory double with each cluster, and it "
                          "ends at about 20; use ",
                          Setting::memetic_solver));
  }

  std::vector<Tour> tours(firsts.size());
  const bool fits_many_times = entries * static_cast<double>(firsts.size()) <= kMostTableEntries;
  parallel_for(firsts.size(), fits_many_times ? options.threads : 1,
               [&](std::size_t i) { tours[i] = best_tour_from(problem, firsts[i], clusters); });
  return std::ranges::min(tours, {}, [&](const Tour& tour) { return cost_of_tour(problem, tour); });
}

#ifdef BOUSTRO_COMPILED
extern template Tour optimal_tour(const GtspProblem&, const GtspOptions&);
#endif

}  // namespace boustro::detail
