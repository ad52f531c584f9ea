#include <set>

#include "boustro/review.hpp"
#include "boustro/site/widen.hpp"
#include "map_generator.hpp"
#include "support/steady_oracle.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

using testing::ElementsAre;

PlannerOptions grid_options(double sweep_m = 4) {
  return {.sweep_distance = sweep_m, .effort = Effort::fast, .pattern = Pattern::grid};
}

PlainSite pentagon() { return {{{{{0, 0}, {60, 5}, {68, 42}, {30, 55}, {-5, 36}}}}}; }

struct FlownLine {
  Segment leg;
  int line;
  int pass;
  std::size_t sortie;
};

std::vector<FlownLine> sweeps_of(const Plan& plan) {
  std::vector<FlownLine> sweeps;
  for (std::size_t sortie = 0; sortie < plan.sorties.size(); ++sortie) {
    const std::vector<Waypoint>& all = plan.sorties[sortie].waypoints;
    for (std::size_t i = 1; i < all.size(); ++i) {
      if (all[i].leg == LegKind::sweep)
        sweeps.push_back(
            {{all[i - 1].position(), all[i].position()}, all[i].line, all[i].pass, sortie});
    }
  }
  return sweeps;
}

std::vector<int> numbers_of(const Plan& plan) {
  std::vector<int> numbers;
  for (const FlownLine& sweep : sweeps_of(plan)) numbers.push_back(sweep.line);
  return numbers;
}

/// Each sweep lies as many spacings beside the first as their numbers differ.
void expect_even_lines(const Plan& plan, double spacing_m) {
  const std::vector<FlownLine> sweeps = sweeps_of(plan);
  const detail::Frame frame{sweeps.at(0).leg.from, detail::direction_of(sweeps[0].leg)};
  for (const FlownLine& sweep : sweeps) {
    EXPECT_GT(sweep.line, 0);
    for (const Point end : {sweep.leg.from, sweep.leg.to})
      EXPECT_NEAR(std::abs(frame.to_local(end).y),
                  spacing_m * std::abs(sweep.line - sweeps[0].line), 1e-3);
  }
}

std::string left_to_transits(const Plan& plan, const PlainSite& site,
                             const PlannerOptions& options) {
  std::vector<Path> work;
  for (const Sortie& sortie : plan.sorties) {
    const Path path = sortie.path();
    for (std::size_t i = 1; i < path.size(); ++i) {
      if (sortie.waypoints[i].leg != LegKind::transit) work.push_back({path[i - 1], path[i]});
    }
  }
  return uncovered_place(FreeSpace{site, options.wall_distance, options.sweep_distance}.target(),
                         work, options.sweep_distance);
}

TEST(Grid, ARectangleIsFlownLineByLineFromEdgeToEdge) {
  const Plan plan = plan_with({{box(0, 0, 50, 19)}}, grid_options());
  EXPECT_THAT(numbers_of(plan), ElementsAre(1, 2, 3, 4, 5));
  for (const FlownLine& sweep : sweeps_of(plan)) {
    EXPECT_NEAR(sweep.leg.from.y, 4 * sweep.line - 2.5, 1e-6);
    EXPECT_NEAR(detail::length(sweep.leg), 50, 1e-6);
  }
  EXPECT_EQ(plan.summary.waypoints, 12U);
}

TEST(Grid, ItsLinesAreEvenAndItsTransitsOweNothingWhateverTheSiteTurnsAndBatteries) {
  for (const PlainSite& site :
       {pentagon(), with_overshoot(pentagon(), 6), bench::generate_map(3, 4, 60)}) {
    for (const auto& [turns, battery_s] :
         {std::pair{Turns::stop, 1e4}, {Turns::stop, 200}, {Turns::smooth, 250}}) {
      PlannerOptions options = grid_options();
      options.turns = turns;
      const Plan plan = plan_with(site, options, {.limits = {.max_flight_time_s = battery_s}});
      EXPECT_EQ(faults_of(plan, site, options), "");
      EXPECT_EQ(left_to_transits(plan, site, options), "");
      expect_even_lines(plan, 4);
    }
  }
}

TEST(Grid, SortiesTakeWholeNeighbouringLines) {
  for (const bool is_steady : {false, true}) {
    PlannerOptions options = grid_options();
    if (is_steady) options.footprint = DownwardFootprint{4};
    const Plan plan =
        plan_with(with_overshoot(pentagon(), 12), options, {.limits = {.max_flight_time_s = 170}});
    EXPECT_GT(plan.sorties.size(), 2U);
    const std::vector<int> numbers = numbers_of(plan);
    for (std::size_t i = 0; i < numbers.size(); ++i) EXPECT_EQ(numbers[i], i + 1);
  }
}

TEST(Grid, ALineThatOutlastsABatteryIsCutAndKeepsItsNumber) {
  PlannerOptions options = grid_options();
  options.speed = 1;
  const Plan plan = plan_with({{box(0, 0, 100, 8)}}, options,
                              {.start = Point{50, 4}, .limits = {.max_flight_time_s = 130}});
  EXPECT_GT(numbers_of(plan).size(), 2U);
  expect_even_lines(plan, 4);
}

TEST(Grid, TwoBlocksWithOneAnchorLineUp) {
  PlannerOptions options = grid_options();
  options.angle_deg = 0;
  options.anchor = Point{1.25, -500};
  for (const Polygon& block : {box(0, 0, 30, 20), box(7.3, 40, 41, 70)}) {
    const Plan plan = plan_with({{block}}, options);
    EXPECT_EQ(faults_of(plan, {{block}}, options), "");
    for (const FlownLine& sweep : sweeps_of(plan))
      EXPECT_NEAR(std::remainder(sweep.leg.to.x - 1.25, 4), 0, 1e-6);
  }
  options.pattern = Pattern::automatic;
  EXPECT_THAT(error_of([&] { return plan_with(pentagon(), options); }),
              HasSubstr("give Pattern::grid"));
}

TEST(Grid, AReplanRoundANewTreeKeepsTheLinesAndTheirNumbers) {
  PlainSite site = with_overshoot(pentagon(), 6);
  const Plan first = plan_with(site, grid_options());
  const std::vector<FlownLine> old = sweeps_of(first);
  std::vector<Path> flown;
  for (std::size_t i = 0; i < 6; ++i) flown.push_back({old[i].leg.from, old[i].leg.to});
  site.no_fly.push_back(polygon_around(detail::lerp(old[8].leg.from, old[8].leg.to, 0.5), 1.5));
  const Plan rest = plan_with(site, grid_options(), {.flown = flown});
  EXPECT_EQ(faults_of(rest, site, grid_options(), flown), "");
  for (const FlownLine& sweep : sweeps_of(rest)) {
    EXPECT_GT(sweep.line, 6);
    EXPECT_LT(
        detail::distance_to(old.at(static_cast<std::size_t>(sweep.line) - 1).leg, sweep.leg.to),
        1e-3);
  }
  EXPECT_EQ(std::ranges::count(numbers_of(rest), 9), 2);
}

TEST(Grid, TieLinesCrossTheWholeAreaAfterTheLinesAndAreMissedIfLeftOut) {
  const PlainSite site = with_overshoot({{box(0, 0, 90, 40)}}, 12);
  for (const bool is_steady : {false, true}) {
    PlannerOptions options = grid_options();
    options.crosshatch_m = 30;
    options.tie_lines = true;
    if (is_steady) options.footprint = DownwardFootprint{4};
    Plan plan = plan_with(site, options);
    const std::vector<FlownLine> sweeps = sweeps_of(plan);
    ASSERT_EQ(sweeps.size(), 13U);
    for (const FlownLine& tie : std::span{sweeps}.last(3)) {
      EXPECT_EQ(tie.pass, 2);
      EXPECT_NEAR(tie.leg.from.x, 30 * tie.line - 15, 1e-6);
      EXPECT_GE(std::abs(tie.leg.to.y - tie.leg.from.y), 40 - 1e-6);
    }
    const FreeSpace free_space{site, 0, 4};
    EXPECT_TRUE(review(free_space, plan.sorties, options).passes);
    for (Waypoint& waypoint : plan.sorties[0].waypoints)
      waypoint.senses = waypoint.pass != 2 || waypoint.line != 2;
    EXPECT_FALSE(review(free_space, plan.sorties, options).passes);
  }
}

TEST(Grid, ATieLineThatGrazesAWallPassesWithAWiderSwathToo) {
  // The third runs into the wall at 60,20, at under three degrees.
  const PlainSite site{{{{{0, 0}, {61, 0}, {59, 40}, {0, 40}}}}};
  PlannerOptions options = grid_options();
  options.angle_deg = 90;
  options.anchor = Point{20, 2};
  options.crosshatch_m = 20;
  options.tie_lines = true;
  const Plan plan = plan_with(site, options);
  for (const double swath_m : {4.02, 5.0}) {
    options.sweep_distance = swath_m;
    EXPECT_TRUE(review(FreeSpace{site, 0, 4}, plan.sorties, options).passes) << swath_m;
  }
}

TEST(Grid, TieLinesOfTheAutomaticPatternStillPassWithAWarning) {
  const PlainSite site = with_overshoot(pentagon(), 12);
  PlannerOptions options{.sweep_distance = 4, .effort = Effort::fast, .crosshatch_m = 17};
  const Plan plan = plan_with(site, options);
  options.pattern = Pattern::grid;
  options.tie_lines = true;
  const Review verdict = review(FreeSpace{site, 0, 4}, plan.sorties, options);
  EXPECT_TRUE(verdict.passes);
  EXPECT_THAT(verdict.plan.warnings, Contains(HasSubstr("misses tie lines")));
}

TEST(Grid, ASideLookingSensorSeesRoundABarnFromEdges) {
  const PlainSite site = with_overshoot({{box(0, 0, 60, 40)}, {box(24, 14, 36, 24)}}, 14);
  PlannerOptions options = grid_options();
  options.footprint = SidewaysFootprint{1, 5};
  const Plan plan = plan_with(site, options);
  EXPECT_EQ(unreported_place(FreeSpace{site, 0, 4}.target(), plan, options), "");
  EXPECT_LT(plan.summary.uncovered_m2, 1);
  const std::vector<int> numbers = numbers_of(plan);
  EXPECT_EQ((std::set<int>{numbers.begin(), numbers.end()}).size(), 10U);
  for (const FlownLine& sweep : sweeps_of(plan))
    EXPECT_NEAR(sweep.leg.from.y, sweep.leg.to.y, 1e-6);
}

TEST(Grid, ACorridorAsWideAsTheSweepIsFlownOnItsCentreLine) {
  const Path centre{{0, 0}, {80, 0}, {140, 35}, {220, 35}};
  const PlainSite site{corridor_along(centre, 10)};
  PlannerOptions options = grid_options(10);
  options.pattern = Pattern::corridor;
  const Plan plan = plan_with(site, options, {.goal_anywhere = true});
  EXPECT_EQ(faults_of(plan, site, options), "");
  EXPECT_THAT(numbers_of(plan), ElementsAre(1, 1, 1));
  for (const FlownLine& sweep : sweeps_of(plan))
    EXPECT_LT(distance_to_path(centre, detail::lerp(sweep.leg.from, sweep.leg.to, 0.3)), 1e-3);
}

}  // namespace
}  // namespace boustro::test
