// Each stage alone and the whole planner. Compare times only within one run.
#include <benchmark/benchmark.h>

#include "boustro/cover/detail/decomposed.hpp"
#include "boustro/refine/detail/refiner.hpp"
#include "boustro/verify/verify.hpp"
#include "family.hpp"
#include "map_generator.hpp"
#include "methods.hpp"
#include "peak_memory.hpp"

namespace boustro::bench {
namespace {

using benchmark::State;

/// The map and the threads that the arguments name, and the stages that come before the timed one.
struct Stage {
  explicit Stage(State& state)
      : site(with_noise(generate_map(1, static_cast<std::size_t>(state.range(0)),
                                     100 * std::sqrt(state.range(1))),
                        static_cast<int>(state.range(2)))),
        threads(static_cast<unsigned>(state.range(3))) {
    state.counters["hole_vertices"] = static_cast<double>(hole_vertices(site));
  }

  [[nodiscard]] DecompositionRequest request() const {
    return {{space}, space, 3, RampCostModel{}, {}, 1, threads};
  }

  template <Decomposer Decomp>
  [[nodiscard]] std::vector<Task> tasks() const {
    return detail::Decomposed<Decomp>{}.cover({request(), graph})[0].tasks;
  }

  [[nodiscard]] std::vector<detail::Cluster> cells() const {
    std::vector<detail::Cluster> clusters;
    for (const Task& task : tasks<BoustrophedonDecomposer>()) {
      clusters.emplace_back();
      for (const Way& way : task.ways)
        clusters.back().push_back({way, detail::cost_of_way(graph, way)});
    }
    return clusters;
  }

  [[nodiscard]] detail::TourProblem cell_problem(
      const std::vector<detail::Cluster>& clusters) const {
    return {VisibilityGraph{space, RampCostModel{}}, clusters, {{}, Point{}}, true, threads};
  }

  PlainSite site;
  unsigned threads;
  FreeSpace free_space{site, 0, 3};
  Polygon space = free_space.pieces[0].space;
  VisibilityGraph graph{space, RampCostModel{}};
};

template <std::invocable Work>
void time(State& state, Work work) {
  while (state.KeepRunning()) benchmark::DoNotOptimize(work());
}

Variant bcd() { return paper_variant<BoustrophedonDecomposer>("bcd"); }

void free_space(State& state) {
  const Stage stage{state};
  time(state, [&] { return FreeSpace{stage.site, 1, 3}; });
}

template <Decomposer Decomp>
void decompose(State& state) {
  const Stage stage{state};
  time(state, [&] { return Decomp::decompose(stage.request()); });
  const Decomposition first = Decomp::decompose(stage.request())[0];
  state.counters["cells"] = static_cast<double>(first.cells.size() + first.lanes.size());
}

void sweep_patterns(State& state) {
  const Stage stage{state};
  const std::vector<Cell> cells = BoustrophedonDecomposer::decompose(stage.request())[0].cells;
  const SweepPatternGenerator generator{stage.graph, 3};
  time(state, [&] {
    std::size_t nodes = 0;
    for (const Cell& cell : cells) nodes += generator.all_directions(cell).size();
    return state.counters["nodes"] = static_cast<double>(nodes);
  });
}

void cost_matrix(State& state) {
  const Stage stage{state};
  const std::vector<detail::Cluster> cells = stage.cells();
  time(state, [&] { return stage.cell_problem(cells); });
}

void pruning(State& state) {
  const Stage stage{state};
  const detail::TourProblem whole = stage.cell_problem(stage.cells());
  time(state, [&] {
    detail::TourProblem problem = whole;
    problem.prune();
    return problem;
  });
}

void solve(State& state) {
  const Stage stage{state};
  detail::TourProblem problem = stage.cell_problem(stage.cells());
  problem.prune();
  const GtspProblem gtsp = problem.gtsp();
  time(state,
       [&] { return MemeticGtspSolver::solve(gtsp, {.threads = stage.threads, .effort = 0.01}); });
  state.counters["nodes"] = static_cast<double>(gtsp.node_count());
}

/// Closing the gaps, and a thousand moves.
void refine(State& state) {
  const Stage stage{state};
  const Variant lanes = lanes_variant("lanes", Effort::normal);
  Statistics ignored;
  const detail::Route route = route_of(
      detail::Routing<CostModel>{
          {stage.graph, stage.graph}, {}, lanes.method.solver, {.effort = 1e-4}, 0.75},
      stage.tasks<LaneDecomposer>(), {{}, Point{}}, ignored);
  const detail::Rules<CostModel> rules{stage.graph.airspace(), RampCostModel{}, 1.5};
  const detail::Ground ground{{stage.space}, 1.5};
  time(state, [&] {
    detail::Refiner<CostModel> refiner{rules, ground, route};
    detail::Random random{1};
    refiner.polish_all();
    refiner.anneal(1000, 0.3, 0, random, [](double) { return true; });
    return state.counters["flight_s"] = refiner.cost();
  });
}

void certify(State& state) {
  const Stage stage{state};
  const std::vector<Path> paths = lanes_variant("fast", Effort::fast).plan(stage.site).paths();
  time(state, [&] { return verify(stage.free_space, paths, {.sweep_distance = 3}); });
}

void whole(State& state, const Variant& variant) {
  const Stage stage{state};
  Plan plan;
  take_peak_mb();
  time(state, [&] { return plan = variant.plan(stage.site, stage.threads); });
  state.counters["peak_mb"] = take_peak_mb();
  state.counters["flight_s"] = plan.summary.path_time_s;
  state.counters["cells"] = static_cast<double>(plan.summary.cells);
  state.counters["nodes"] = static_cast<double>(plan.statistics.nodes);
  state.counters["edges"] = static_cast<double>(plan.statistics.edges);
}

/// Threads: 1, and 0 for all.
void maps(bench::Family* run) {
  run->ArgNames({"obstacles", "ha", "parts", "threads"})
      ->Unit(benchmark::kMillisecond)
      ->UseRealTime();
  run->ArgsProduct({{0, 5, 10, 15}, {1}, {1}, {1, 0}})->ArgsProduct({{32}, {4}, {1}, {1, 0}});
}

/// The usual map, then ten times its vertices, then ten and a hundred times its area.
void growth(bench::Family* run) {
  maps(run);
  run->Args({8, 1, 1, 0})->Args({8, 1, 10, 0})->Args({80, 10, 1, 0})->Args({800, 100, 1, 0});
}

/// The least energy in 7 m/s, to compare with `whole/normal`.
Variant in_wind() {
  Variant variant = lanes_variant("wind", Effort::normal);
  variant.options.power = Power{{{0, 477}, {9, 439}, {13, 482}, {15, 565}, {20, 900}}, 0, 20};
  variant.options.wind = {7, 300};
  variant.options.cost = Cost::energy;
  return variant;
}

BENCHMARK(free_space)->Apply(growth);
BENCHMARK(decompose<BoustrophedonDecomposer>)->Apply(maps);
BENCHMARK(decompose<TrapezoidalDecomposer>)->Apply(maps);
BENCHMARK(decompose<LaneDecomposer>)->Apply(growth);
BENCHMARK(sweep_patterns)->Apply(maps);
BENCHMARK(cost_matrix)->Apply(maps);
BENCHMARK(pruning)->Apply(maps);
BENCHMARK(solve)->Apply(maps);
BENCHMARK(refine)->Apply(maps);
BENCHMARK(certify)->Apply(growth);
BENCHMARK_CAPTURE(whole, bcd, bcd())->Apply(maps);
BENCHMARK_CAPTURE(whole, fast, lanes_variant("fast", Effort::fast))->Apply(growth);
BENCHMARK_CAPTURE(whole, normal, lanes_variant("normal", Effort::normal))->Apply(growth);
BENCHMARK_CAPTURE(whole, wind, in_wind())->Apply(growth);

}  // namespace
}  // namespace boustro::bench

BENCHMARK_MAIN();
