#include <numeric>

#include "boustro/route/detail/tour_problem.hpp"
#include "map_generator.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

GtspProblem random_problem(const Pick& pick, int most_clusters) {
  GtspProblem problem;
  for (std::size_t cluster = 1U + static_cast<unsigned>(pick(most_clusters)); cluster-- > 0;) {
    problem.cluster_of.insert(problem.cluster_of.end(), 1U + static_cast<unsigned>(pick(3)),
                              cluster);
  }
  const bool is_symmetric = pick(2) == 1;
  for (std::size_t from = 0; from < problem.node_count(); ++from) {
    for (std::size_t to = 0; to < problem.node_count(); ++to) {
      problem.costs.push_back(is_symmetric && to < from ? problem.cost(to, from)
                                                        : static_cast<float>(pick(100)));
    }
  }
  return problem;
}

double brute_force(const GtspProblem& problem, std::vector<std::size_t>& tour) {
  double least = problem.is_tour(tour) ? problem.tour_cost(tour) : 1e18;
  for (std::size_t node = 0; node < problem.node_count(); ++node) {
    const auto shares_cluster = [&](std::size_t other) {
      return problem.cluster_of[other] == problem.cluster_of[node];
    };
    if (std::any_of(tour.begin(), tour.end(), shares_cluster)) continue;
    tour.push_back(node);
    least = std::min(least, brute_force(problem, tour));
    tour.pop_back();
  }
  return least;
}

TEST(Gtsp, TheExactSolverEqualsBruteForce) {
  check_property([](const Pick& pick) {
    const GtspProblem problem = random_problem(pick, 5);
    const std::vector<std::size_t> tour = ExactGtspSolver::solve(problem);
    std::vector<std::size_t> empty;
    return problem.is_tour(tour) && problem.tour_cost(tour) == brute_force(problem, empty)
               ? ""
               : "not the optimum";
  });
}

TEST(Gtsp, TheMemeticSolverMeetsTheExactOne) {
  check_property([](const Pick& pick) {
    const GtspProblem problem = random_problem(pick, 10);
    const std::vector<std::size_t> tour = MemeticGtspSolver::solve(problem, {.effort = 0.1});
    return problem.is_tour(tour) &&
                   problem.tour_cost(tour) == problem.tour_cost(ExactGtspSolver::solve(problem))
               ? ""
               : "not the optimum";
  });
}

TEST(Gtsp, BothSolversTakeCostsOnDemand) {
  struct Fence {
    std::vector<int> cluster_of{0, 3, 1, 4, 2, 0, 5};
    static int cost(std::size_t from, std::size_t to) {
      return static_cast<int>(std::max(from, to) - std::min(from, to));
    }
  };
  // Out and back along a line, without the post at 0, as that at 5 serves its cluster.
  EXPECT_EQ(detail::cost_of_tour(Fence{}, ExactGtspSolver::tour_of(Fence{})), 10);
  EXPECT_EQ(detail::cost_of_tour(Fence{}, MemeticGtspSolver::tour_of(Fence{})), 10);
}

TEST(Gtsp, TheExactSolverRefusesWhatWouldNotFit) {
  GtspProblem problem{std::vector<std::size_t>(40), std::vector<float>(1600, 1)};
  std::iota(problem.cluster_of.begin(), problem.cluster_of.end(), 0);
  EXPECT_THAT(error_of<NoPlanError>([&] { return ExactGtspSolver::solve(problem); }),
              AllOf(HasSubstr("40 clusters"), HasSubstr("MemeticGtspSolver")));
}

TEST(Gtsp, MalformedProblemsAreRefused) {
  const auto error = [](const GtspProblem& problem) {
    return error_of([&] { return MemeticGtspSolver::solve(problem); });
  };
  EXPECT_THAT(error({{0, 1}, {0, 1, 1}}), HasSubstr("square matrix"));
  EXPECT_THAT(error({{0, 5}, {0, 1, 1, 0}}), HasSubstr("has no node"));
  EXPECT_THAT(error({{0, 1}, {0, NAN, 1, 0}}), HasSubstr("not finite"));
  EXPECT_THAT(error({{0, 1}, {0, 1, 2, 0}, {0, 1}}), HasSubstr("does not mirror"));
}

TEST(Gtsp, ALargeCellIsNoFartherOffThanASmallOne) {
  const VisibilityGraph graph{box(0, 0, 50, 50), DistanceCostModel{}};
  const auto cell = [](Point at, double cost) {
    return detail::Cluster{
        {{{at, at}}, cost + 4}, {{{at, at}}, cost + 4}, {{{at, at}}, cost}, {{{at, at}}, cost}};
  };
  const GtspProblem problem =
      detail::TourProblem{graph, {cell({10, 0}, 900), cell({0, 20}, 5)}, {{0, 0}, Point{}}, true, 1}
          .gtsp();
  constexpr std::size_t kDepot = 8;
  EXPECT_EQ(problem.cost(kDepot, 0), 10 + 2);
  EXPECT_EQ(problem.cost(kDepot, 2), 10);
  EXPECT_EQ(problem.cost(kDepot, 6), 20);
}

TEST(Gtsp, PruningNeverChangesTheOptimum) {
  std::size_t pruned = 0;
  check_property([&](const Pick& pick) {
    const Polygon space =
        FreeSpace{bench::generate_map(static_cast<unsigned>(pick(1000)), 2, 50), 0, 3}
            .pieces[0]
            .space;
    const VisibilityGraph graph{space, RampCostModel{}};
    const Decomposition decomposition = BoustrophedonDecomposer::decompose({{space}, space, 3})[0];
    std::vector<detail::Cluster> clusters;
    for (const Cell& cell : decomposition.cells)
      clusters.push_back(SweepPatternGenerator{graph, 3}.all_directions(cell));
    detail::TourProblem problem{graph, clusters, {{0, 0}, Point{50, 1.0 * pick(50)}}, true, 1};
    const GtspProblem whole = problem.gtsp();
    problem.prune();
    const GtspProblem rest = problem.gtsp();
    pruned += whole.node_count() - rest.node_count();
    return std::abs(whole.tour_cost(ExactGtspSolver::solve(whole)) -
                    rest.tour_cost(ExactGtspSolver::solve(rest))) < 1e-3
               ? ""
               : "the optimum changed";
  });
  EXPECT_GT(pruned, 100U);
}

}  // namespace
}  // namespace boustro::test
