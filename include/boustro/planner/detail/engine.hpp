#pragma once

#include <deque>
#include <numeric>
#include <utility>

#include "boustro/planner/detail/certify.hpp"
#include "boustro/planner/detail/flight_pieces.hpp"
#include "boustro/planner/detail/pads.hpp"
#include "boustro/planner/detail/released_options.hpp"
#include "boustro/planner/detail/share_planner.hpp"

namespace boustro::detail {

/// The pipeline behind CoveragePlanner.
template <FlightCost Costs = CostModel>
class Engine {
 public:
  /// Without `costs` they are the vehicle's, which needs Costs to be CostModel.
  Engine(PlainSite site, PlannerOptions options, Vehicle vehicle, Method method,
         const std::optional<Costs>& costs = {});
  Engine(PlainSite site, const PlannerOptions& options, Method method)
      : Engine(std::move(site), options, vehicle_of(options), std::move(method)) {}
  ~Engine();
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;

  [[nodiscard]] Plan plan(const PlanRequest& request) const;
  [[nodiscard]] const FreeSpace& free_space() const { return free_space_; }

 private:
  [[nodiscard]] FreeSpace checked_free_space() const {
    check(options_, vehicle_);
    FreeSpace space{site_, options_.wall_distance + vehicle_.allowance_m, options_.sweep_distance};
    check_lane_count(space, options_);
    return space;
  }

  [[nodiscard]] Plan solve(const Problem& problem, const Progress& progress) const;

  Stopwatch watch_;
  PlainSite site_;
  PlannerOptions options_;
  Vehicle vehicle_;
  Method method_;
  FreeSpace free_space_ = checked_free_space();
  std::deque<Workspace<Costs>> workspaces_;
  /// For each piece, its workspace in each pass.
  std::vector<std::vector<const Workspace<Costs>*>> pieces_;
  double free_space_s_ = 0;
};

template <FlightCost Costs>
Engine<Costs>::Engine(PlainSite site, PlannerOptions options, Vehicle vehicle, Method method,
                      const std::optional<Costs>& costs)
    : site_(std::move(site)),
      options_(std::move(options)),
      vehicle_(std::move(vehicle)),
      method_(std::move(method)) {
  if (costs) vehicle_.cost = *costs;
  const Problem problem = problem_of(options_, vehicle_, {}, free_space_);
  const auto costs_in = [&](const Pass& pass) {
    if constexpr (std::same_as<Costs, CostModel>) {
      return cost_of(vehicle_, pass.spacing_m);
    } else {
      return costs.value();
    }
  };
  const std::vector<Pass>& passes = problem.sensing.passes;
  for (const FreeSpace::Piece& piece :
       flight_pieces(free_space_, problem.files.precision_m, passes[0].spacing_m)) {
    pieces_.emplace_back();
    for (const Pass& pass : passes)
      pieces_.back().push_back(
          &workspaces_.emplace_back(piece, problem, pass, method_, costs_in(pass)));
  }
  if (pieces_.size() > free_space_.pieces.size()) {
    free_space_.warnings.emplace_back(
        "a neck of free space is too narrow for the rounding of a mission, so each side of it "
        "is flown by itself");
  }
  free_space_s_ = watch_.lap_s();
}

template <FlightCost Costs>
Engine<Costs>::~Engine() = default;

template <FlightCost Costs>
Plan Engine<Costs>::plan(const PlanRequest& request) const {
  check(request);
  Stopwatch watch;
  Progress::Sink sink{request.on_progress, request.stop};
  Plan plan = solve(problem_of(options_, vehicle_, request, free_space_), sink.all().part(0, 0.99));
  plan.summary.planning_time_s = free_space_s_ + watch.lap_s();
  sink.all().report(1);
  return plan;
}

template <FlightCost Costs>
Plan Engine<Costs>::solve(const Problem& problem, const Progress& progress) const {
  std::vector<const Boundary*> walls;
  double target_m2 = 0;
  for (const auto& passes : pieces_) {
    walls.push_back(&passes[0]->rules.airspace.walls());
    target_m2 += area_m2(passes[0]->target);
  }
  PadChoice choice = choose_pads(site_, free_space_, walls, problem);
  std::vector<std::size_t> order(pieces_.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_partition(order.begin(), order.end(),
                        [&](std::size_t i) { return i == choice.first_piece; });

  const SortieMaker maker{problem, site_, free_space_};
  Stopwatch watch;
  // Before the search, so that a stop need not wait for it.
  const double unreached_m2 = out_of_reach_m2(free_space_, problem.sensing);
  Statistics statistics{.free_space_s = free_space_s_, .verification_s = watch.lap_s()};
  std::vector<Sortie> sorties;
  std::vector<Ring> cells;
  std::size_t tasks = 0;
  double done_m2 = 0;
  for (const std::size_t i : order) {
    const Pads& pads = choice.pads[i];
    const double before_m2 = std::exchange(done_m2, done_m2 + area_m2(pieces_[i][0]->target));
    const bool is_served = problem.pads.empty() || !choice.served_by[i].empty();
    const PiecePlan part = SharePlanner<Costs>{{pieces_[i], problem, maker, statistics}}.plan(
        pads, is_served && !problem.pads.empty() ? choice.served_by[i] : std::vector{pads.home},
        progress.part(before_m2 / target_m2, done_m2 / target_m2));
    if (!is_served && !part.sorties.empty())
      throw unserved_piece(site_, free_space_, *walls[i], problem);
    for (const Route& route : part.sorties) {
      // After an earlier flight the start is where the aircraft hovers: it took off from home.
      const bool hovers = problem.flown.is_any && i == choice.first_piece && sorties.empty() &&
                          (problem.pads.empty() || problem.vehicle.start);
      const Point take_off = hovers ? choice.took_off_at : route[0].at;
      state_headings(sorties.emplace_back(maker.fly(route, take_off)), problem.sensing);
    }
    if (problem.pads.empty() && i != choice.first_piece && !part.sorties.empty())
      choice.warnings.emplace_back(added_pad_warning(site_, walls, i, pads.start.place));
    cells.insert(cells.end(), part.cells.begin(), part.cells.end());
    tasks += part.tasks;
  }

  Stopwatch verifying;
  Plan plan = certified(site_, free_space_, std::move(sorties), problem, unreached_m2);
  for (const Message& warning : choice.warnings)
    plan.warnings.push_back(warning.text(problem.naming));
  plan.cells = std::move(cells);
  plan.summary.cells = tasks;
  plan.statistics = statistics;
  plan.statistics.verification_s += verifying.lap_s();
  return plan;
}

extern template class Engine<CostModel>;

}  // namespace boustro::detail
