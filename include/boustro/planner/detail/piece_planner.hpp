#pragma once

#include "boustro/planner/detail/grid_search.hpp"
#include "boustro/planner/detail/refined_search.hpp"
#include "boustro/planner/detail/sorties.hpp"
#include "boustro/planner/detail/steady_search.hpp"

namespace boustro::detail {

struct PiecePlan {
  /// From pad to pad. None if nothing is left to cover.
  std::vector<Route> sorties{};
  std::vector<Ring> cells{};
  /// How many the solver ordered, but for laps.
  std::size_t tasks = 0;
  /// Where it is planned in a fleet's territories: the aircraft of each sortie, from 0.
  std::vector<std::size_t> owners{};

  void add(PiecePlan more) {
    std::ranges::move(more.sorties, std::back_inserter(sorties));
    std::ranges::move(more.cells, std::back_inserter(cells));
    tasks += more.tasks;
  }
};

/// The stages of a plan, for one piece of free space.
template <FlightCost Costs>
struct PiecePlanner {
  /// One for each pass.
  std::vector<const Workspace<Costs>*> workspaces;
  const Problem& problem;
  const SortieMaker& maker;
  /// It is added to.
  Statistics& statistics;
  /// What each sortie must keep free.
  Load spared;

  [[nodiscard]] PiecePlan plan(const Pads& pads, const Progress& progress) const {
    return workspaces.size() > 1 ? plan_crosshatch(pads, progress)
                                 : plan_pass(0, pads, problem.vehicle.limits, progress);
  }

 private:
  [[nodiscard]] SortieSplitter<Costs> splitter_for(std::size_t pass, const Pads& pads,
                                                   const SortieLimits& limits) const {
    return SortieSplitter<Costs>{workspaces[pass]->rules, maker, pads, limits,
                                 problem.costs_are_seconds()}
        .less(spared);
  }

  [[nodiscard]] PiecePlan plan_pass(std::size_t pass, const Pads& pads, const SortieLimits& limits,
                                    const Progress& progress) const {
    const Workspace<Costs>& workspace = *workspaces[pass];
    const SortieSplitter<Costs> splitter = splitter_for(pass, pads, limits);
    const Endpoints endpoints{pads.start.gate,
                              pads.is_open ? std::nullopt : std::optional{pads.home.gate}};
    const double share =
        (splitter.has_limits() ? 0.7 : 1) * (problem.vehicle.turns == Turns::smooth ? 0.5 : 0.8);
    const auto finish = [&](const FoundRoutes<Costs> auto& found) -> PiecePlan {
      if (found.finalists() == 0) return {};
      Finished best = finished(found, problem, splitter, progress.part(share, 1));
      const Draft& draft = found.draft_of(best.finalist);
      if (workspace.pass.grid) {
        const LineNumbers numbers{draft.numbered};
        for (Route& sortie : best.sorties) numbers.label(sortie, workspace.pass.spacing_m);
      }
      return {std::move(best.sorties), draft.cells,
              draft.tasks.size() -
                  static_cast<std::size_t>(std::ranges::count_if(draft.tasks, is_lap))};
    };
    if (problem.sensing.is_steady())
      return finish(
          SteadySearch<Costs>{workspace, problem, endpoints, progress.part(0, share), statistics});
    if (workspace.pass.grid) {
      return finish(GridSearch<Costs>{workspace, problem, problem.flown.tracks.at(pass), endpoints,
                                      progress.part(0, share), statistics});
    }
    std::optional<Work> work =
        work_after(problem.flown.tracks.at(pass), workspace, problem, statistics);
    if (!work) return {};
    return finish(RefinedSearch<Costs>{workspace, problem, *std::move(work), endpoints,
                                       progress.part(0, share), statistics});
  }

  /// Adds the second pass to the first. Its first sortie goes on from the last if the two fit one.
  static PiecePlan joined(PiecePlan first, PiecePlan second,
                          const SortieSplitter<Costs>& splitter) {
    if (!first.sorties.empty() && !second.sorties.empty()) {
      Route both = first.sorties.back();
      both.insert(both.end(), second.sorties[0].begin() + 1, second.sorties[0].end());
      if (splitter.fits_one(both)) {
        first.sorties.pop_back();
        second.sorties[0] = std::move(both);
      }
    }
    std::ranges::move(second.sorties, std::back_inserter(first.sorties));
    first.tasks += second.tasks;
    return first;
  }

  /// Each pass is a whole plan, since its turns cover ground too, and the second begins where the
  /// first ends. If that needs more than one battery, they meet at home.
  [[nodiscard]] PiecePlan plan_crosshatch(const Pads& pads, const Progress& progress) const {
    const auto named = [&](std::size_t pass, const Pads& own, const SortieLimits& limits,
                           const Progress& part) {
      PiecePlan one = plan_pass(pass, own, limits, part);
      for (Route& sortie : one.sorties) {
        for (RoutePoint& point : sortie) point.pass = static_cast<std::uint8_t>(pass + 1);
      }
      return one;
    };
    const SortieLimits& limits = problem.vehicle.limits;
    const SortieSplitter<Costs> splitter = splitter_for(0, pads, limits);
    const double half = splitter.has_limits() ? 0.2 : 0.5;
    const PiecePlan first = named(0, {pads.start, pads.home, true}, {}, progress.part(0, half));
    if (first.sorties.empty()) return named(1, pads, limits, progress.part(half, 1));
    const Point end = first.sorties[0].back().at;
    const PiecePlan second =
        named(1, {{end, end}, pads.home, pads.is_open}, {}, progress.part(half, 2 * half));
    if (second.sorties.empty()) return named(0, pads, limits, progress.part(2 * half, 1));
    if (PiecePlan whole = joined(first, second, splitter.unlimited());
        splitter.fits_each(whole.sorties))
      return whole;
    PiecePlan out = named(0, {pads.start, pads.home}, limits, progress.part(0.4, 0.7));
    return joined(std::move(out),
                  named(1, {pads.home, pads.home, pads.is_open}, limits, progress.part(0.7, 1)),
                  splitter);
  }
};

}  // namespace boustro::detail
