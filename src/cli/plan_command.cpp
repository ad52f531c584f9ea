#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include "boustro/planner.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/interrupt.hpp"
#include "cli/job.hpp"
#include "support/text.hpp"

namespace boustro::cli {
namespace {

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;

std::vector<std::string> mission_warnings(const Job& job, const Plan& plan) {
  constexpr double kUsualGpsErrorM = 1;
  if (job.options.rounding_m == 0 || plan.sorties.empty() ||
      job.options.wall_distance >= kUsualGpsErrorM)
    return {};
  return {detail::join("the wall distance is ", job.options.wall_distance,
                       " m, and an aircraft strays from its route; set --wall-distance to its "
                       "radius plus its position error")};
}

template <Decomposer Decomp, GtspSolver Solver>
int plan_with(const Arguments& given, Job& job) {
  const Interrupt interrupt{given.time_limit_s};
  job.request.stop = interrupt.token();
  job.request.on_progress = progress_bar();
  const CoveragePlanner<Kernel, Decomp, Solver> planner{job.loaded.site, job.options};
  // With no heights to count from it, a home does not earn a leg outside free space.
  if (job.request.home && !job.request.start && !job.request.altitude &&
      !planner.free_space().contains(*job.request.home)) {
    job.request.home.reset();
    job.loaded.warnings.emplace_back(
        "the file's home is not in free space and no --altitude counts from it, so the route "
        "starts elsewhere; give --start to choose where");
    print_warnings({&job.loaded.warnings.back(), 1});
  }
  Plan plan = planner.plan(job.request);
  clear_progress_bar();
  if (interrupt.token().stop_requested())
    plan.warnings.emplace_back("the search was ended early; this is the best plan found by then");
  std::ranges::copy(mission_warnings(job, plan), std::back_inserter(plan.warnings));
  plan.warnings.insert(plan.warnings.begin(), job.loaded.warnings.begin(),
                       job.loaded.warnings.end());

  const io::Written written = io::write_outputs(
      given.outputs,
      {planner.free_space(), job.loaded.georeference, job.options, job.request, plan}, job.write);
  print_warnings(std::span{plan.warnings}.subspan(job.loaded.warnings.size()));
  if (plan.sorties.empty()) {
    print_lines({"nothing is left to cover"});
  } else {
    print_summary(plan);
  }
  print_written(written);
  return 0;
}

template <Decomposer Decomp>
int plan_with(const Arguments& given, Job& job) {
  return given.solver == "exact" ? plan_with<Decomp, ExactGtspSolver>(given, job)
                                 : plan_with<Decomp, MemeticGtspSolver>(given, job);
}

}  // namespace

int run_plan(const Arguments& given) {
  if (given.time_limit_s)
    detail::require_positive(*given.time_limit_s, "the time limit (--time-limit)");
  Job job{given};
  io::prepare_outputs(given.outputs, job.loaded.georeference, job.write, job.options, job.request);
  print_lines(job.loaded.contents);
  print_warnings(job.loaded.warnings);
  if (given.decomposition == "bcd") return plan_with<BoustrophedonDecomposer>(given, job);
  if (given.decomposition == "tcd") return plan_with<TrapezoidalDecomposer>(given, job);
  return plan_with<LaneDecomposer>(given, job);
}

}  // namespace boustro::cli
