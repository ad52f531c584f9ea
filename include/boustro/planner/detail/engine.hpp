#pragma once

#include <deque>
#include <utility>

#include "boustro/planner/detail/certify.hpp"
#include "boustro/planner/detail/fleet_planner.hpp"
#include "boustro/planner/detail/flight_pieces.hpp"
#include "boustro/planner/detail/homing.hpp"
#include "boustro/planner/detail/itinerary.hpp"
#include "boustro/planner/detail/released_options.hpp"
#include "boustro/planner/detail/share_planner.hpp"
#include "boustro/planner/detail/wing_planner.hpp"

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
  [[nodiscard]] std::vector<WingPiece> wing_pieces(const Problem& problem,
                                                   const Progress& progress) const;
  /// Plans each stage, gives its routes to `take`, and has `finish` make the plan from the ground
  /// that is out of reach.
  [[nodiscard]] Plan search(
      std::span<const Itinerary::Stage> stages, const Problem& problem, const SortieMaker& maker,
      const Progress& progress,
      const std::function<void(const Itinerary::Stage&, const PiecePlan&)>& take,
      const std::function<Plan(double)>& finish) const;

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
  Region spaces;
  std::vector<const Boundary*> walls;
  std::vector<const VisibilityGraph*> graphs;
  for (const auto& passes : pieces_) {
    spaces.push_back(passes[0]->space);
    walls.push_back(&passes[0]->rules.airspace.walls());
    graphs.push_back(&passes[0]->graphs.erased);
  }
  const Airfield airfield{site_, free_space_, spaces, walls, graphs};
  if (problem.vehicle.wing)
    return plan_wing(airfield, wing_pieces(problem, progress), problem, method_.solver, progress);
  const Access access{site_, free_space_, spaces, walls, problem};
  const SortieMaker maker{problem, site_, free_space_};
  if (problem.fleet) {
    constexpr double kRouteShare = 0.6;
    std::vector<Circuit> circuits;
    return search(
        Itinerary{site_, free_space_, walls, access, problem, maker, {}}.stages(), problem, maker,
        progress.part(0, kRouteShare),
        [&](const auto& stage, const auto& part) {
          add_circuits(stage, part.sorties, part.owners, circuits);
        },
        [&](double unreached_m2) {
          return plan_fleet(airfield, problem, circuits, unreached_m2,
                            progress.part(kRouteShare, 1));
        });
  }
  Homing homing{site_, free_space_, spaces, access, problem, maker};
  while (true) {
    Itinerary itinerary{site_, free_space_, walls, access, problem, maker, homing.spared()};
    Plan plan = search(
        itinerary.stages(), problem, maker, progress,
        [&](const auto& stage, const auto& part) { itinerary.add(stage, part.sorties); },
        [&](double unreached_m2) { return itinerary.certified_plan(unreached_m2); });
    if (homing.add_returns(plan)) return plan;
  }
}

template <FlightCost Costs>
std::vector<WingPiece> Engine<Costs>::wing_pieces(const Problem& problem,
                                                  const Progress& progress) const {
  const std::vector<SteadyPass>& steady = problem.sensing.steady_passes;
  std::vector<WingPiece> all;
  for (const auto& passes : pieces_) {
    WingPiece& piece = all.emplace_back(WingPiece{passes[0]->target, {}});
    // A coverer's lanes may follow a bend, which lanes of one direction cannot.
    Statistics unused;
    if (steady.size() == 1 && !steady[0].axis)
      piece.drafts = passes[0]->drafts_for(piece.target, 2, problem, progress.stop(), unused);
  }
  return all;
}

template <FlightCost Costs>
Plan Engine<Costs>::search(
    std::span<const Itinerary::Stage> stages, const Problem& problem, const SortieMaker& maker,
    const Progress& progress,
    const std::function<void(const Itinerary::Stage&, const PiecePlan&)>& take,
    const std::function<Plan(double)>& finish) const {
  Stopwatch watch;
  // Before the search, so that a stop need not wait for it.
  const double unreached_m2 = out_of_reach_m2(free_space_, problem.sensing);
  Statistics statistics{.free_space_s = free_space_s_, .verification_s = watch.lap_s()};
  double target_m2 = 0;
  for (const auto& passes : pieces_) target_m2 += area_m2(passes[0]->target);
  std::vector<Ring> cells;
  std::size_t tasks = 0;
  double done_m2 = 0;
  for (const Itinerary::Stage& stage : stages) {
    const auto& passes = pieces_[stage.piece];
    const double before_m2 = std::exchange(done_m2, done_m2 + area_m2(passes[0]->target));
    const PiecePlan part =
        SharePlanner<Costs>{{passes, problem, maker, statistics, stage.spared}}.plan(
            stage.pads, stage.homes, progress.part(before_m2 / target_m2, done_m2 / target_m2));
    take(stage, part);
    cells.insert(cells.end(), part.cells.begin(), part.cells.end());
    tasks += part.tasks;
  }

  Stopwatch verifying;
  Plan plan = finish(unreached_m2);
  plan.cells = std::move(cells);
  plan.summary.cells = tasks;
  plan.statistics = statistics;
  plan.statistics.verification_s += verifying.lap_s();
  return plan;
}

extern template class Engine<CostModel>;

}  // namespace boustro::detail
