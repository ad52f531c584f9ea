#pragma once

#include <algorithm>
#include <cmath>

#include <tuple>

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
        if (random.chance(kRebuiltShare)) return rebuilt(mother, random);
        return random.chance(kMutantShare) ? mutant(mother, random) : child(mother, father, random);
      });
      if (population.front().cost < best_cost - kSameCost) idle = 0;
    }
    return {population.front().tour.begin(), population.front().tour.end()};
  }

 private:
  using Search = LocalSearch<DenseInstance<Problem>>;

  static constexpr double kSameCost = 1e-4;
  static constexpr double kRebuiltShare = 0.3;
  static constexpr std::size_t kMoreRebuilt = 12;
  static constexpr double kMutantShare = 0.25;
  static constexpr std::size_t kChildrenPerParent = 4;

  struct Individual {
    std::vector<int> tour;
    double cost = 0;
    /// The same in any order, and backwards.
    std::uint64_t nodes_hash = 0;
  };

  static std::size_t index(int value) { return static_cast<std::size_t>(value); }

  [[nodiscard]] Individual hashed(Individual individual) const {
    for (const int node : individual.tour) {
      const int twin = instance_.is_reversible() ? instance_.reverse_of(node) : node;
      individual.nodes_hash += Random{index(std::min(node, twin))}.next();
    }
    return individual;
  }

  /// Alternates local search with the best choice of nodes until neither gains.
  [[nodiscard]] Individual improved(Search& search) const {
    while (true) {
      search.descend();
      Individual before{search.tour(), search.cost()};
      search.reset(instance_.with_best_nodes(before.tour));
      if (search.cost() > before.cost - kSameCost) return hashed(std::move(before));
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

  /// Takes a few short stretches out, and puts each cluster back where it costs least. It reverses
  /// nothing and needs no neighbour lists, which serve asymmetric costs badly.
  [[nodiscard]] Individual rebuilt(std::vector<int> tour, Random& random) const {
    std::vector<int> absent;
    const std::size_t count = std::min(tour.size() - 1, 2 + random.below(kMoreRebuilt));
    for (std::size_t place = 0; absent.size() < count; place %= tour.size()) {
      if (absent.empty() || random.chance(0.5)) place = random.below(tour.size());
      absent.push_back(instance_.cluster_of(tour[place]));
      tour.erase(tour.begin() + static_cast<std::ptrdiff_t>(place));
    }
    random.shuffle(absent);
    for (int& item : absent) item = insert_cheaply(item, random.below(tour.size()), tour);
    Search search{instance_, std::move(tour)};
    for (const int node : absent) search.wake(node);
    return improved(search);
  }

  /// Returns the node. Of gaps that tie, it takes the first from `first_gap` on.
  int insert_cheaply(int cluster, std::size_t first_gap, std::vector<int>& tour) const {
    std::rotate(tour.begin(), tour.begin() + static_cast<std::ptrdiff_t>(first_gap), tour.end());
    double least = kInfinity;
    std::pair<std::vector<int>::iterator, int> best;
    int from = tour.back();
    for (auto to = tour.begin(); to != tour.end(); from = *to++) {
      const double saved = instance_.cost(from, *to);
      for (const int node : instance_.nodes_of(cluster)) {
        const double added = instance_.cost(from, node) + instance_.cost(node, *to) - saved;
        if (added < least) std::tie(least, best) = std::pair{added, std::pair{to, node}};
      }
    }
    return *tour.insert(best.first, best.second);
  }

  /// Keeps the best, and each only once, lest a single tour take over. Tours of one cost but other
  /// nodes all stay: where costs are small whole numbers, the way down leads across such ties.
  static void select(std::vector<Individual>& population, std::size_t size) {
    std::ranges::stable_sort(population, {}, &Individual::cost);
    std::vector<Individual> kept;
    for (auto one = population.begin(); one != population.end() && kept.size() < size; ++one) {
      const auto is_twin = [&](const Individual& other) {
        return other.nodes_hash == one->nodes_hash && one->cost - other.cost < kSameCost;
      };
      if (std::ranges::none_of(kept, is_twin)) kept.push_back(std::move(*one));
    }
    population = std::move(kept);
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
