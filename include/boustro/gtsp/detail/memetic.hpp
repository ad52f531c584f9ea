#pragma once

#include <algorithm>
#include <cmath>

#include "boustro/gtsp/detail/dense_instance.hpp"
#include "boustro/gtsp/detail/local_search.hpp"
#include "boustro/support/detail/parallel.hpp"
#include "boustro/support/detail/text.hpp"

namespace boustro::detail {

template <GtspCosts Problem>
class MemeticSearch {
 public:
  /// The problem must outlive it.
  explicit MemeticSearch(const Problem& problem) : instance_(problem) {}

  [[nodiscard]] Tour run(const GtspOptions& options) const {
    const auto clusters = static_cast<double>(instance_.cluster_count());
    const double scale = std::sqrt(options.effort);
    const auto parents = static_cast<std::size_t>(4 + scale * (100 + std::min(clusters, 200.0)));
    const auto patience = static_cast<std::size_t>(2 + scale * 40);

    std::uint64_t births = 0;
    std::vector<Individual> population;
    const auto breed = [&](const auto& give_birth) {
      std::vector<Individual> young(kChildrenPerParent * parents);
      parallel_for(young.size(), clusters < 16 ? 1 : options.threads, [&](std::size_t i) {
        Random random{options.seed, births + i};
        if (i == 0 || !options.stop.stop_requested()) young[i] = give_birth(random);
      });
      births += young.size();
      for (Individual& individual : young) {
        if (!individual.tour.empty()) population.push_back(std::move(individual));
      }
      select(population, parents);
    };

    breed([&](Random& random) { return founder(random); });
    for (std::size_t idle = 0; idle < patience && !options.stop.stop_requested(); ++idle) {
      const double best_cost = population.front().cost;
      breed([&](Random& random) {
        const std::vector<int>& mother = population[random.below(population.size())].tour;
        const std::vector<int>& father = population[random.below(population.size())].tour;
        return random.chance(kMutantShare) ? mutant(mother, random) : child(mother, father, random);
      });
      if (population.front().cost < best_cost - kSameCost) idle = 0;
    }
    return {population.front().tour.begin(), population.front().tour.end()};
  }

 private:
  using Search = LocalSearch<DenseInstance<Problem>>;

  static constexpr double kSameCost = 1e-4;
  static constexpr double kMutantShare = 0.25;
  static constexpr std::size_t kChildrenPerParent = 4;

  struct Individual {
    std::vector<int> tour;
    double cost = 0;
  };

  static std::size_t index(int value) { return static_cast<std::size_t>(value); }

  /// Alternates local search with the best choice of nodes until neither gains.
  [[nodiscard]] Individual improved(Search& search) const {
    while (true) {
      search.descend();
      Individual before{search.tour(), search.cost()};
      search.reset(instance_.with_best_nodes(before.tour));
      if (search.cost() > before.cost - kSameCost) return before;
      std::vector<int> node_before(instance_.cluster_count());
      for (const int node : before.tour) node_before[index(instance_.cluster_of(node))] = node;
      for (const int node : search.tour()) {
        if (node_before[index(instance_.cluster_of(node))] != node) search.wake(node);
      }
    }
  }

  [[nodiscard]] Individual founder(Random& random) const {
    std::vector<int> tour;
    for (int cluster = 0; index(cluster) < instance_.cluster_count(); ++cluster) {
      tour.push_back(instance_.nodes_of(cluster)[random.below(instance_.nodes_of(cluster).size())]);
    }
    random.shuffle(tour);
    Search search{instance_, std::move(tour)};
    search.wake_all();
    return improved(search);
  }

  /// Ordered crossover: a stretch of the mother, then the other clusters as the father visits them.
  [[nodiscard]] Individual child(const std::vector<int>& mother, std::vector<int> father,
                                 Random& random) const {
    const std::size_t size = mother.size();
    if (instance_.is_reversible() && random.chance(0.5)) {
      std::ranges::reverse(father);
      for (int& node : father) node = instance_.reverse_of(node);
    }
    std::vector<int> tour;
    std::vector<bool> is_taken(size);
    const std::size_t first = random.below(size);
    for (std::size_t step = 0, last = random.below(size); step <= last; ++step) {
      tour.push_back(mother[(first + step) % size]);
      is_taken[index(instance_.cluster_of(tour.back()))] = true;
    }
    const auto cluster_of = [&](int node) { return instance_.cluster_of(node); };
    std::rotate(father.begin(), std::ranges::find(father, cluster_of(tour.back()), cluster_of),
                father.end());
    std::vector<int> seams{tour.front(), tour.back()};
    bool has_skipped = true;
    for (const int node : father) {
      const bool skips = is_taken[index(instance_.cluster_of(node))];
      if (!skips && has_skipped) seams.insert(seams.end(), {tour.back(), node});
      if (!skips) tour.push_back(node);
      has_skipped = skips;
    }
    seams.push_back(tour.back());
    Search search{instance_, std::move(tour)};
    for (const int node : seams) search.wake(node);
    return improved(search);
  }

  [[nodiscard]] Individual mutant(const std::vector<int>& parent, Random& random) const {
    Search search{instance_, parent};
    for (std::size_t kicks = 1 + random.below(3); kicks > 0; --kicks) {
      search.kick(random, static_cast<int>(2 + parent.size() / 3));
    }
    return improved(search);
  }

  /// Keeps the best, and one of each cost only, lest a single tour take over.
  static void select(std::vector<Individual>& population, std::size_t size) {
    std::ranges::stable_sort(population, {}, &Individual::cost);
    const auto twins = std::unique(population.begin(), population.end(),
                                   [](const Individual& a, const Individual& b) {
                                     return std::abs(b.cost - a.cost) < kSameCost;
                                   });
    population.erase(twins, population.end());
    population.resize(std::min(size, population.size()));
  }

  DenseInstance<Problem> instance_;
};

template <GtspCosts Problem>
Tour memetic_tour(const Problem& problem, const GtspOptions& options) {
  check_problem(problem);
  require_positive(options.effort, "the solver's effort");
  return MemeticSearch<Problem>{problem}.run(options);
}

#ifdef BOUSTRO_COMPILED
extern template Tour memetic_tour(const GtspProblem&, const GtspOptions&);
#endif

}  // namespace boustro::detail
