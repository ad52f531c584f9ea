// Inputs whose cost can grow far faster than their size, each at its usual size and at ten times
// it.
#include <benchmark/benchmark.h>

#include "boustro/planner/detail/engine.hpp"
#include "boustro/site/widen.hpp"
#include "family.hpp"
#include "map_generator.hpp"

namespace boustro::bench {
namespace {

using benchmark::State;

Polygon square(double side_m) { return {{{0, 0}, {side_m, 0}, {side_m, side_m}, {0, side_m}}}; }

std::size_t times(const State& state) { return static_cast<std::size_t>(state.range(0)); }

void time_plan(State& state, const PlainSite& site, PlannerOptions options,
               const PlanRequest& request = {}) {
  options.effort = Effort::fast;
  const detail::Method method = detail::method_of(LaneDecomposer{}, MemeticGtspSolver{});
  while (state.KeepRunning()) {
    const Plan plan = detail::Engine<>{site, options, method}.plan(request);
    state.counters["waypoints"] = static_cast<double>(plan.summary.waypoints);
  }
}

PlainSite orchard(std::size_t trees) {
  constexpr double kApartM = 10;
  const double rows = std::ceil(std::sqrt(trees));
  PlainSite site{{square(rows * kApartM)}};
  detail::Random random{1};
  for (std::size_t i = 0; i < trees; ++i) {
    const double row = std::floor(static_cast<double>(i) / rows);
    const Point cell{static_cast<double>(i) - row * rows + random.between(0.4, 0.6),
                     row + random.between(0.4, 0.6)};
    site.no_fly.push_back(polygon_around(cell * kApartM, random.between(1, 1.6)));
  }
  return site;
}

void hovering_log(State& state) {
  const FreeSpace space{{{square(100)}}, 0, 4};
  const std::vector<Path> log{hover({50, 50}, 3000 * times(state), 0.3)};
  while (state.KeepRunning()) benchmark::DoNotOptimize(verify(space, log, {.sweep_distance = 4}));
}

void terrain_with_batteries(State& state) {
  const auto hills = [](Point point) {
    return 8 * std::sin(point.x / 30) * std::cos(point.y / 40);
  };
  time_plan(state, {{square(130 * std::sqrt(state.range(0)))}}, {.sweep_distance = 4},
            {.limits = {.max_flight_time_s = 900},
             .altitude = Altitude{.height_m = 20, .terrain = hills}});
}

void outline_with_a_pause(State& state) {
  time_plan(state, {{with_pause(square(100), 1200 * times(state), 0.02)}},
            {.sweep_distance = 5, .wall_distance = 2});
}

void lap_of_a_noisy_outline(State& state) {
  time_plan(state, with_noise({{square(200)}}, 200 * static_cast<int>(state.range(0)), 0.15),
            {.sweep_distance = 5, .wall_distance = 2, .perimeter = true});
}

void trees(State& state) {
  time_plan(state, orchard(100 * times(state)), {.sweep_distance = 3, .wall_distance = 0.5});
}

void trees_stopped_at_once(State& state) {
  std::stop_source stop;
  stop.request_stop();
  time_plan(state, orchard(100 * times(state)), {.sweep_distance = 3, .wall_distance = 0.5},
            {.stop = stop.get_token()});
}

/// 100 ha in lanes of 20 m, with room to turn all round.
void wing(State& state) {
  const PlainSite site =
      with_overshoot(generate_map(1, static_cast<std::size_t>(state.range(0)), 1000), 600);
  PlannerOptions options{
      .sweep_distance = 20, .speed = 16, .footprint = DownwardFootprint{20, 20}, .wing = Wing{35}};
  if (state.range(1) != 0) options.wing->guidance = ArduPlane{};
  while (state.KeepRunning()) {
    const Summary summary =
        detail::Engine<>{site, options, detail::method_of(LaneDecomposer{}, MemeticGtspSolver{})}
            .plan({})
            .summary;
    state.counters["over_cruise_floor"] = summary.cruise_floor_ratio;
    state.counters["uncovered_m2"] = summary.uncovered_m2;
  }
}

/// With pads round the outline, and against one aircraft on the same site.
void fleet(State& state) {
  const double side_m = 100 * std::sqrt(state.range(0));
  const auto count = static_cast<std::size_t>(state.range(1));
  const PlainSite site = generate_map(1, 8 * times(state), side_m);
  const PlannerOptions options{.sweep_distance = 3};
  PlanRequest request{.fleet = Fleet{{{vehicle_of(options), count}}}};
  const std::vector<Segment> sides = detail::edges_of(site.areas[0].outline);
  for (std::size_t i = 0; i < count; ++i) {
    const Segment& side = sides[4 * i / count];
    request.pads.push_back(detail::lerp(
        side.from, side.to, static_cast<double>(4 * i % count) / static_cast<double>(count)));
  }
  const auto planned = [&](const PlanRequest& asked) {
    return detail::Engine<>{site, options, detail::method_of(LaneDecomposer{}, MemeticGtspSolver{})}
        .plan(asked)
        .summary;
  };
  const Summary alone = planned({});
  while (state.KeepRunning()) {
    const Summary together = planned(request);
    state.counters["planning_over_one"] = together.planning_time_s / alone.planning_time_s;
    state.counters["finish_over_share"] =
        together.finish_s.value() * static_cast<double>(count) / alone.path_time_s;
  }
}

void sizes(bench::Family* run) {
  run->ArgName("times")->Arg(1)->Arg(10)->Unit(benchmark::kMillisecond)->UseRealTime();
}

BENCHMARK(hovering_log)->Apply(sizes);
BENCHMARK(terrain_with_batteries)->Apply(sizes);
BENCHMARK(outline_with_a_pause)->Apply(sizes);
BENCHMARK(lap_of_a_noisy_outline)->Apply(sizes);
BENCHMARK(trees)->Apply(sizes);
BENCHMARK(trees_stopped_at_once)->Apply(sizes);
BENCHMARK(wing)
    ->ArgNames({"obstacles", "arduplane"})
    ->ArgsProduct({{0, 8}, {0, 1}})
    ->Unit(benchmark::kSecond)
    ->UseRealTime();
BENCHMARK(fleet)
    ->ArgNames({"ha", "aircraft"})
    ->Args({1, 3})
    ->Args({9, 5})
    ->Args({100, 10})
    ->Unit(benchmark::kSecond)
    ->UseRealTime();

}  // namespace
}  // namespace boustro::bench
