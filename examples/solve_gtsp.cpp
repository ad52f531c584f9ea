// The solver alone. Reads "nodes clusters", each node's cluster and the cost matrix row by row
// from standard input, and prints the nodes of a closed tour.
#include <boustro/gtsp/gtsp_solver.hpp>
#include <boustro/support/error.hpp>
#include <iostream>

int main() {
  std::ios::sync_with_stdio(false);
  std::size_t nodes = 0;
  std::size_t clusters = 0;
  std::cin >> nodes >> clusters;
  boustro::GtspProblem problem;
  for (std::size_t cluster = 0; problem.node_count() < nodes && std::cin >> cluster;) {
    problem.cluster_of.push_back(cluster);
  }
  for (long cost = 0; std::cin >> cost;) problem.costs.push_back(static_cast<float>(cost));

  try {
    for (const std::size_t node : boustro::MemeticGtspSolver::solve(problem)) {
      std::cout << node << '\n';
    }
  } catch (const boustro::Error& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
