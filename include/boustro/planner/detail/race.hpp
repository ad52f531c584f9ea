#pragma once

#include <atomic>
#include <numeric>

#include "boustro/planner/detail/budget.hpp"
#include "boustro/planner/detail/progress.hpp"
#include "boustro/refine/detail/refiner.hpp"
#include "boustro/support/detail/parallel.hpp"

namespace boustro::detail {

template <PathCost Pricing>
struct Runner {
  Refiner<Pricing> refiner;
  /// Which draft it began as.
  std::size_t draft;
};

/// Two at the least, since a second core is nearly always there. A runner far behind yields.
template <PathCost Pricing>
void fill_tracks(std::vector<Runner<Pricing>>& runners, std::size_t tracks, bool are_ranked) {
  while (are_ranked &&
         runners.back().refiner.cost() > kTuning.racing.far_behind * runners[0].refiner.cost())
    runners.pop_back();
  while (runners.size() > tracks) runners.pop_back();
  for (std::size_t i = 0; runners.size() < 2 || runners.size() % 2 == 1; ++i)
    runners.push_back(runners[i]);
}

/// Anneals the runners side by side, heat after heat, and returns those of the last, cheapest
/// first. On a large site only the winner of the first heat goes on. Each track has a random stream
/// of its own, so they do not depend on the threads.
template <PathCost Pricing>
std::vector<Runner<Pricing>> race(std::vector<Runner<Pricing>> runners, std::span<const Heat> heats,
                                  const PlannerOptions& options, const Progress& progress) {
  const auto work_of = [](const Heat& heat) {
    return static_cast<double>(heat.tracks) * heat.moves_per_lane;
  };
  double total_work = 0;
  for (const Heat& heat : heats) total_work += work_of(heat);
  const std::size_t lanes = lane_count(runners[0].refiner.route());
  const bool is_large = lanes >= kTuning.racing.lanes_for_batches;
  double work_done = 0;
  std::uint64_t stream = 0;
  for (const Heat& heat : heats) {
    if (stream > 0 && is_large) {
      runners.erase(runners.begin() + 1, runners.end());
    } else {
      fill_tracks(runners, heat.tracks, stream > 0);
    }
    const Progress part =
        progress.part(work_done / total_work, (work_done + work_of(heat)) / total_work);
    const auto tracks = static_cast<double>(runners.size());
    std::vector<std::atomic<double>> shares(runners.size());
    parallel_for(runners.size(), options.threads, [&](std::size_t track) {
      Random random{options.seed, stream + track};
      const auto go_on = [&](double share) {
        shares[track] = share;
        return part.go_on(std::accumulate(shares.begin(), shares.end(), 0.0) / tracks);
      };
      Refiner<Pricing>& refiner = runners[track].refiner;
      if (is_large) {
        const auto threads =
            static_cast<unsigned>(std::ceil(thread_count(options.threads) / tracks));
        refiner.anneal_in_batches(moves_for(heat, lanes), heat.hot, heat.cold, random, threads,
                                  go_on);
      } else {
        refiner.anneal(moves_for(heat, lanes), heat.hot, heat.cold, random, go_on);
      }
    });
    stream += runners.size();
    work_done += work_of(heat);
    std::ranges::stable_sort(runners, {},
                             [](const Runner<Pricing>& runner) { return runner.refiner.cost(); });
  }
  return runners;
}

}  // namespace boustro::detail
