#pragma once

#include <atomic>
#include <numeric>

#include "boustro/refine/detail/refiner.hpp"
#include "boustro/refine/detail/schedule.hpp"
#include "boustro/support/detail/progress.hpp"

namespace boustro::detail {

template <FlightCost Costs>
struct Candidate {
  Refiner<Costs> refiner;
  /// Which draft it began as.
  std::size_t draft;
};

/// Keeps the first `count`, and copies them to an even number, since a second core is nearly always
/// there.
template <FlightCost Costs>
void keep_in_pairs(std::vector<Candidate<Costs>>& candidates, std::size_t count) {
  while (candidates.size() > count) candidates.pop_back();
  if (candidates.size() % 2 == 1) candidates.push_back(candidates[0]);
}

/// Anneals the candidates side by side, phase after phase, and returns those of the last, cheapest
/// first. On a large site only the best of the first phase goes on. Each has a random stream of its
/// own, so they do not depend on the threads.
template <FlightCost Costs>
std::vector<Candidate<Costs>> anneal_side_by_side(std::vector<Candidate<Costs>> candidates,
                                                  std::span<const Phase> phases, std::uint64_t seed,
                                                  unsigned threads, const Progress& progress) {
  constexpr auto kTuned = kTuning.multi_start;
  const auto cost_of = [](const Candidate<Costs>& candidate) { return candidate.refiner.cost(); };
  double total_work = 0;
  for (const Phase& phase : phases) total_work += phase.work();
  const std::size_t lanes = lane_count(candidates[0].refiner.route());
  const bool is_large = lanes >= kTuned.lanes_for_batches && candidates[0].refiner.can_batch();
  std::ranges::stable_sort(candidates, {}, cost_of);
  while (cost_of(candidates.back()) > kTuned.hopelessly_behind * cost_of(candidates[0]))
    candidates.pop_back();
  double work_done = 0;
  std::uint64_t stream = 0;
  for (const Phase& phase : phases) {
    while (stream > 0 && candidates.size() > 1 &&
           (is_large || cost_of(candidates.back()) > kTuned.far_behind * cost_of(candidates[0])))
      candidates.pop_back();
    if (stream == 0 || !is_large) keep_in_pairs(candidates, phase.candidates);
    const Progress part =
        progress.part(work_done / total_work, (work_done + phase.work()) / total_work);
    const auto count = static_cast<double>(candidates.size());
    std::vector<std::atomic<double>> shares(candidates.size());
    parallel_for(candidates.size(), threads, [&](std::size_t i) {
      Random random{seed, stream + i};
      const auto go_on = [&](double share) {
        shares[i] = share;
        return part.go_on(std::accumulate(shares.begin(), shares.end(), 0.0) / count);
      };
      Refiner<Costs>& refiner = candidates[i].refiner;
      if (is_large) {
        const auto own_threads = static_cast<unsigned>(std::ceil(thread_count(threads) / count));
        refiner.anneal_in_batches(phase.moves(lanes), phase.hot, phase.cold, random, own_threads,
                                  go_on);
      } else {
        refiner.anneal(phase.moves(lanes), phase.hot, phase.cold, random, go_on);
      }
    });
    stream += candidates.size();
    work_done += phase.work();
    std::ranges::stable_sort(candidates, {}, cost_of);
  }
  return candidates;
}

}  // namespace boustro::detail
