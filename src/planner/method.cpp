#include "boustro/planner/detail/method.hpp"

#include "boustro/cover/detail/alleys.hpp"
#include "boustro/cover/detail/crosshatch.hpp"
#include "boustro/cover/detail/decomposed.hpp"
#include "boustro/cover/detail/headlands.hpp"
#include "boustro/cover/detail/laps.hpp"
#include "boustro/cover/detail/steady_grid.hpp"

namespace boustro::detail {
namespace {

void check_draft(const Draft& draft) {
  for (const Task& task : draft.tasks) {
    if (task.ways.empty() || std::ranges::any_of(task.ways, &Way::empty))
      throw InputError("a task has no way, or a way has no leg; check the coverer");
    for (const Way& way : task.ways) {
      for (const Segment& leg : way) {
        for (const Point end : {leg.from, leg.to})
          check_position(end, "an end of the decomposer's or the coverer's lanes");
      }
    }
  }
}

/// Holds a coverer, which may be a user's, to what the later stages take for granted.
AnyCoverer guarded(AnyCoverer coverer) {
  return {[inner = std::move(coverer)](const CoverRequest& request) {
    std::vector<Draft> drafts = inner.cover(request);
    if (drafts.empty()) throw NoPlanError("the coverer returned no draft; check the coverer");
    drafts.resize(std::min(drafts.size(), request.alternatives));
    std::ranges::for_each(drafts, check_draft);
    return drafts;
  }};
}

/// For what earlier flights have left to see in that pass, less what is waived.
AnyCoverer for_steady_pass(const AnyCoverer& own, const Problem& problem, const SteadyPass& pass) {
  const double min_gap_m2 = problem.sensing.min_gap_m2;
  // A lane beside a tie line would tie nothing.
  const bool adds_lanes = problem.search.refines && !(pass.grid && pass.grid->is_tie());
  const SteadyLanes lanes{&pass, adds_lanes, min_gap_m2, problem.search.budget.steady.rounds};
  AnyCoverer inner = own.cover ? guarded(own) : AnyCoverer::of(lanes);
  if (pass.grid) inner = AnyCoverer::of(SteadyGrid{lanes});
  return {[&problem, &pass, min_gap_m2, inner](CoverRequest request) {
    request.target = asked_of(pass.grid, request.target);
    if (problem.flown.is_any) {
      request.target = difference(request.target, problem.flown.bands(pass, kPromiseM));
      std::erase_if(request.target, [&](const Polygon& gap) { return area_m2(gap) < min_gap_m2; });
    }
    request.sweep_distance = pass.width_m - 2 * pass.precision_m;
    request.direction = pass.axis;
    return request.target.empty() ? std::vector<Draft>(request.alternatives) : inner.cover(request);
  }};
}

}  // namespace

std::vector<Draft> Method::cover(const Problem& problem, const Pass& pass,
                                 const CoverRequest& request) const {
  if (const std::vector<SteadyPass>& passes = problem.sensing.steady_passes; !passes.empty()) {
    const AnyCoverer first = for_steady_pass(coverer, problem, passes[0]);
    if (passes.size() == 1) return first.cover(request);
    return Crosshatch<AnyCoverer>{first, for_steady_pass(coverer, problem, passes[1]),
                                  passes[1].grid.has_value()}
        .cover(request);
  }
  const AnyCoverer plain = guarded(coverer.cover ? coverer
                                                 : AnyCoverer::of(Decomposed<AnyDecomposer>{
                                                       decomposer, problem.search.one_direction}));
  if (pass.has_laps) return WithLaps<AnyCoverer>{plain}.cover(request);
  if (!problem.search.refines || coverer.cover || !problem.allows_wall_lanes())
    return plain.cover(request);
  const AnyCoverer usual =
      problem.prices_corners() ? AnyCoverer::of(WithHeadlands<AnyCoverer>{plain}) : plain;
  return pass.direction ? usual.cover(request) : WithAlleys<AnyCoverer>{usual}.cover(request);
}

}  // namespace boustro::detail
