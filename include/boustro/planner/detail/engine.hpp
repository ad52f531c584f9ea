#pragma once

#include <deque>
#include <numeric>
#include <utility>

#include "boustro/planner/detail/certify.hpp"
#include "boustro/planner/detail/checks.hpp"
#include "boustro/planner/detail/flight_pieces.hpp"
#include "boustro/planner/detail/pads.hpp"
#include "boustro/planner/detail/plan_crosshatch.hpp"
#include "boustro/planner/detail/plan_steady.hpp"
#include "boustro/planner/detail/review_flight.hpp"

namespace boustro::detail {

/// The model that the options name, where the planner's type leaves the choice to them.
template <LegCost Model>
Model usual_cost(const PlannerOptions& options) {
  if constexpr (std::same_as<Model, CostModel>) {
    if (options.cost == Cost::distance) return DistanceCostModel{};
    if (options.cost == Cost::waypoints) return WaypointCostModel{};
    if (options.motion || options.turns == Turns::smooth) return FlightTime{options};
    return RampCostModel{options.speed, options.acceleration};
  } else if constexpr (std::default_initializable<Model>) {
    return Model{};
  } else {
    throw InputError("the cost model has no default; pass one to the planner");
  }
}

/// The pipeline behind CoveragePlanner.
template <LegCost Model = CostModel>
class Engine {
 public:
  Engine(PlainSite site, const PlannerOptions& options, Method method,
         const std::optional<Model>& cost = {});
  ~Engine();
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;

  [[nodiscard]] Plan plan(const PlanRequest& request) const;
  [[nodiscard]] const FreeSpace& free_space() const { return free_space_; }

 private:
  using Pricing = PricingOf<Model>;

  static const PlannerOptions& checked(const PlannerOptions& options) {
    check(options);
    return options;
  }

  [[nodiscard]] PiecePlan plan_one(std::size_t piece, const Pads& pads, const PlanRequest& request,
                                   const Aircraft& aircraft, const Progress& progress,
                                   Statistics& statistics) const;

  Stopwatch watch_;
  PlainSite site_;
  PlannerOptions options_;
  Method method_;
  bool minimises_time_;
  FreeSpace free_space_;
  /// Empty without a footprint.
  std::vector<SteadyPass> steady_passes_;
  std::vector<PlannerOptions> pass_options_;
  std::deque<Piece<Pricing>> pieces_;
  /// The same pieces, for the second pass of a crosshatch without a footprint.
  std::deque<Piece<Pricing>> crossed_pieces_;
  double free_space_s_ = 0;
};

template <LegCost Model>
Engine<Model>::Engine(PlainSite site, const PlannerOptions& options, Method method,
                      const std::optional<Model>& cost)
    : site_(std::move(site)),
      options_(checked(options)),
      method_(std::move(method)),
      minimises_time_(std::same_as<Model, CostModel> && !cost && options.cost == Cost::time),
      free_space_(site_, options.clearance_m(), options.sweep_distance),
      steady_passes_(steady_passes(free_space_, options_)),
      pass_options_(options_of_passes(free_space_, options_)) {
  check_lane_count(free_space_,
                   std::min(options.sweep_distance, options.crosshatch_m.value_or(kInfinity)));
  for (const FreeSpace::Piece& piece : flight_pieces(free_space_, options_)) {
    for (const PlannerOptions& pass : pass_options_) {
      (&pass == pass_options_.data() ? pieces_ : crossed_pieces_)
          .emplace_back(piece, pass, method_, cost ? *cost : usual_cost<Model>(pass),
                        minimises_time_);
    }
  }
  if (pieces_.size() > free_space_.pieces.size()) {
    free_space_.warnings.emplace_back(
        "a neck of free space is too narrow for the rounding of a mission, so each side of it "
        "has its own take-off point");
  }
  free_space_s_ = watch_.lap_s();
}

template <LegCost Model>
Engine<Model>::~Engine() = default;

template <LegCost Model>
PiecePlan Engine<Model>::plan_one(std::size_t piece, const Pads& pads, const PlanRequest& request,
                                  const Aircraft& aircraft, const Progress& progress,
                                  Statistics& statistics) const {
  const Piece<Pricing>& own = pieces_[piece];
  if (!crossed_pieces_.empty()) {
    return plan_crosshatch<Pricing>({&own, &crossed_pieces_[piece]}, pads, request, aircraft,
                                    progress, statistics);
  }
  const SortieSplitter<Pricing> splitter{own.rules, aircraft, pads, request.limits,
                                         minimises_time_};
  return steady_passes_.empty()
             ? plan_piece(own, pads, request, splitter, progress, statistics)
             : plan_steady(own, steady_passes_, pads, request, splitter, progress, statistics);
}

template <LegCost Model>
Plan Engine<Model>::plan(const PlanRequest& request) const {
  check(request);
  Stopwatch watch;
  std::vector<const Boundary*> walls;
  double target_m2 = 0;
  for (const Piece<Pricing>& piece : pieces_) {
    walls.push_back(&piece.graph.airspace().walls());
    target_m2 += area_m2(piece.target);
  }
  PadChoice choice = choose_pads(site_, free_space_, walls, request, options_.rounding_m);
  std::vector<std::size_t> order(pieces_.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_partition(order.begin(), order.end(),
                        [&](std::size_t i) { return i == choice.first_piece; });

  const Aircraft aircraft{options_, request, site_, free_space_};
  const double preparing_s = watch.lap_s();
  // Before the search, so that a stop need not wait for it.
  const double unreached_m2 = out_of_reach_m2(free_space_, options_);
  Statistics statistics{.free_space_s = free_space_s_, .verification_s = watch.lap_s()};
  std::vector<Sortie> sorties;
  std::vector<Ring> cells;
  std::size_t clusters = 0;
  Progress::Sink sink{request};
  const Progress search = sink.all().part(0, 0.99);
  double done_m2 = 0;
  for (const std::size_t i : order) {
    const Pads& pads = choice.pads[i];
    const double before_m2 = std::exchange(done_m2, done_m2 + area_m2(pieces_[i].target));
    const PiecePlan part =
        plan_one(i, pads, request, aircraft,
                 search.part(before_m2 / target_m2, done_m2 / target_m2), statistics);
    for (const Route& route : part.sorties) {
      // After an earlier flight the start is where the aircraft hovers: it took off from home.
      const Point take_off = request.flown.empty() ? route[0].at : pads.home.place;
      state_headings(sorties.emplace_back(aircraft.fly(route, take_off)), options_, steady_passes_);
    }
    if (i != choice.first_piece && !part.sorties.empty())
      choice.warnings.push_back(added_pad_warning(site_, walls, i, pads.start.place));
    cells.insert(cells.end(), part.cells.begin(), part.cells.end());
    clusters += part.clusters;
  }
  const double searching_s = watch.lap_s();

  Plan plan = certified(site_, free_space_, std::move(sorties), options_, request, unreached_m2);
  plan.warnings.insert(plan.warnings.end(), choice.warnings.begin(), choice.warnings.end());
  plan.cells = std::move(cells);
  plan.statistics = statistics;
  plan.summary.cells = clusters;
  plan.statistics.verification_s += watch.lap_s();
  plan.summary.planning_time_s =
      free_space_s_ + preparing_s + searching_s + plan.statistics.verification_s;
  sink.all().report(1);
  return plan;
}

extern template class Engine<CostModel>;

}  // namespace boustro::detail
