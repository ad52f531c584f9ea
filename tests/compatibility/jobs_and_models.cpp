// A program against the jobs, the models and the components that public_interface.cpp does not
// call. It may grow, but no line of it may have to change.
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <boustro/boustro.hpp>
#include <boustro/job/failure.hpp>
#include <boustro/job/job.hpp>
#include <boustro/job/project.hpp>
#include <boustro/site/widen.hpp>
#include <iostream>

namespace {

using namespace boustro;

bool has_failed = false;

void expect(bool holds, const char* what) {
  if (!holds) std::cerr << "failed: " << what << '\n';
  has_failed = has_failed || !holds;
}

static_assert(MotionModel<IdealAircraft> && MotionModel<ArduCopter> && MotionModel<Px4>);
static_assert(FootprintModel<DownwardFootprint> && FootprintModel<SidewaysFootprint>);
static_assert(LegCost<RampCostModel> && GtspCosts<GtspProblem>);

job::Settings field_in_memory() {
  job::Settings settings{.command = job::Command::plan, .files = {.areas = {"field"}}};
  settings.read.in_memory["field"] =
      R"({"type": "Polygon", "coordinates": [[[0, 0], [30, 0], [30, 18], [0, 18]]]})";
  job::set(settings, "--sweep-distance", "3m");
  job::set(settings, "--effort", "fast");
  job::check(settings);
  return settings;
}

void jobs() {
  job::Settings settings = field_in_memory();
  settings.origin = "9,47";
  settings.altitude_m = 4;
  settings.missions = {".plan"};
  const job::Job job{settings};
  double share = 0;
  const job::Result result = job.run(std::stop_token{}, [&](double now) { share = now; });
  expect(share == 1 && result.passes && result.contents == job.loaded().contents, "run");
  expect(result.basis->missions == settings.missions && !result.plan.checklist.empty(), "basis");
  expect(result.moments(result.plan.sorties[0], 0.5).at(2).time_s == 1, "moments");
  expect(result.write({"compatibility.plan"}).files.size() == 1, "write");
  expect(io::read_flights("compatibility.plan", result.survey().georeference).sorties.size() == 1,
         "flights");

  settings = field_in_memory();
  settings.start = "1,1";
  settings.goal = "4,5";
  expect(job::Job{settings}.connect().plan.summary.length_m == 5, "connect");
  expect(job::Job{settings}.free_space().contains({1, 1}), "free space");
}

void options_and_failures() {
  const auto speed = std::ranges::find(job::options(), "--speed", &job::Option::name);
  expect(speed->kind == job::Option::Kind::quantity && speed->form == "M/S", "options");
  expect(job::keyword_of("--no-fly") == "no_fly" && job::reworded("--no-fly") == "no_fly", "names");
  try {
    static_cast<void>(job::read_options_of({.origin = "nowhere"}));
    expect(false, "a refusal");
  } catch (const std::exception&) {
    expect(job::current_failure().is_bad_input, "failure");
  }
}

void stored_project(const char* file) {
  job::Settings settings{.files = {.areas = {file}}};
  expect(!job::open_project(settings).empty() && settings.options.turns == Turns::smooth,
         "project");
}

void models() {
  const PlainSite site{.areas = {{{{0, 0}, {30, 0}, {30, 18}, {0, 18}}}}};
  const PlannerOptions options{
      .sweep_distance = 4,
      .effort = Effort::fast,
      .turns = Turns::smooth,
      .motion = ArduCopter{.waypoint_radius_m = 2, .acceleration_m_s2 = 2.5, .jerk_m_s3 = 1},
      .allowance_m = 0.3,
      .footprint = SidewaysFootprint{.near_m = 2, .far_m = 6, .settling_m = 1},
      .heading = Heading{.fixed_deg = 90},
      .crosshatch_m = 9};
  const Plan plan = CoveragePlanner<CGAL::Epick>{with_overshoot(site, 15), options}.plan();
  expect(plan.gaps.empty() && !plan.bands.empty() && plan.summary.allowance_m == 0.3, "steady");
  const Track track = options.aircraft().track(plan.sorties[0].waypoints, options.speed);
  expect(distance(track.at(track.duration_s()).position, plan.sorties[0].path().back()) < 1e-6,
         "track");
  expect(MemeticGtspSolver::tour_of(GtspProblem{{0, 1}, {0, 1, 1, 0}}).size() == 2, "tour");
}

}  // namespace

int main(int /*argc*/, char** argv) {
  jobs();
  options_and_failures();
  stored_project(argv[1]);
  models();
  return has_failed ? 1 : 0;
}
