#pragma once

#include <memory>
#include <optional>
#include <utility>

#include "boustro/planner/detail/engine.hpp"
#include "boustro/site/site.hpp"

namespace boustro {

/// Plans flights over one site. It keeps the geometry, so asking again with another start is
/// cheaper. plan() may be called from several threads at once.
///
/// `Decomp` is a Decomposer, whose cells are cut in `Kernel`, or a Coverer. Lanes and refinement
/// are in doubles. `Model` prices every stage. By default it is the vehicle's cost, or the one that
/// PlannerOptions::cost names.
///
/// Both throw InputError or NoPlanError. A plan that is returned has passed verify().
template <CgalKernel Kernel, detail::CovererOrDecomposer Decomp = LaneDecomposer,
          GtspSolver Solver = MemeticGtspSolver, LegCost Model = CostModel>
class CoveragePlanner {
 public:
  CoveragePlanner(const Site<Kernel>& site, const PlannerOptions& options, Decomp decomposer = {},
                  Solver solver = {}, const std::optional<Model>& cost = {})
      : CoveragePlanner(site.plain(), options, std::move(decomposer), std::move(solver), cost) {}

  CoveragePlanner(const PlainSite& site, const PlannerOptions& options, Decomp decomposer = {},
                  Solver solver = {}, const std::optional<Model>& cost = {})
      : CoveragePlanner(site, options, vehicle_of(options), std::move(decomposer),
                        std::move(solver), cost) {}

  /// The vehicle takes the place of what the options say of it: see vehicle_of().
  template <std::same_as<Vehicle> Own>
  CoveragePlanner(const Site<Kernel>& site, const PlannerOptions& options, const Own& vehicle,
                  Decomp decomposer = {}, Solver solver = {}, const std::optional<Model>& cost = {})
      : CoveragePlanner(site.plain(), options, vehicle, std::move(decomposer), std::move(solver),
                        cost) {}

  template <std::same_as<Vehicle> Own>
  CoveragePlanner(const PlainSite& site, const PlannerOptions& options, const Own& vehicle,
                  Decomp decomposer = {}, Solver solver = {}, const std::optional<Model>& cost = {})
      : engine_(std::make_shared<const detail::Engine<Costs>>(
            site, options, vehicle,
            detail::method_of<CellKernel>(std::move(decomposer), std::move(solver)),
            costs_of(cost))) {}

  [[nodiscard]] Plan plan(const PlanRequest& request = {}) const { return engine_->plan(request); }

  [[nodiscard]] const FreeSpace& free_space() const { return engine_->free_space(); }

 private:
  using CellKernel = std::conditional_t<PredicateKernel<Kernel>, Kernel, PlainKernel>;
  using Costs = detail::AsFlightCost<Model>;

  static std::optional<Costs> costs_of(const std::optional<Model>& given) {
    if (given) return Costs{*given};
    if constexpr (std::same_as<Model, CostModel>) {
      return std::nullopt;
    } else if constexpr (std::default_initializable<Model>) {
      return Costs{Model{}};
    } else {
      throw InputError("the cost model has no default; pass one to the planner");
    }
  }

  std::shared_ptr<const detail::Engine<Costs>> engine_;
};

}  // namespace boustro
