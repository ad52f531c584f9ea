#include <algorithm>

#include "boustro/geometry/detail/rings.hpp"
#include "map_generator.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

constexpr PlannerOptions kPaper{.sweep_distance = 3, .refine = false};

PlainSite field() { return {{box(0, 0, 40, 30)}, {box(15, 10, 25, 20)}}; }

TEST(Planner, TheEmptySquareCostsWhatThePaperSays) {
  const PlainSite square{{box(0, 0, 100, 100)}};
  EXPECT_NEAR(plan_with<BoustrophedonDecomposer>(square, kPaper).summary.path_time_s, 1438.12,
              0.005);
  EXPECT_NEAR(
      (plan_with<TrapezoidalDecomposer, ExactGtspSolver>(square, kPaper).summary.path_time_s),
      1438.12, 0.005);
}

TEST(Planner, ThePapersMethodReportsItsGapsAndLanesBeatIt) {
  const PlainSite site = bench::generate_map(3, 8);
  const Plan paper = plan_with<BoustrophedonDecomposer>(site, kPaper);
  EXPECT_GT(paper.summary.uncovered_m2, 1);
  EXPECT_THAT(paper.warnings, Contains(HasSubstr("stay uncovered")));
  const Plan lanes = plan_with(site, kFast);
  EXPECT_EQ(faults_of(lanes, site, kFast), "");
  EXPECT_LT(lanes.summary.path_time_s, 0.93 * paper.summary.path_time_s);
}

TEST(Planner, DegenerateSitesAreFlownSafelyAndCompletely) {
  check_property(plan_grid_case, kUnflyableSites);
}

TEST(Planner, SitesWithBuildingsAreFlownSafelyAndCompletely) {
  check_property([](const Pick& pick) {
    const PlainSite site = bench::generate_map(static_cast<unsigned>(pick(1000)), 3, 40);
    const PlannerOptions options{.sweep_distance = 2.5 + 0.37 * pick(12),
                                 .wall_distance = 0.3 * pick(5),
                                 .effort = Effort::fast};
    return faults_of(
        pick(4) == 1 ? plan_with<BoustrophedonDecomposer>(site, options) : plan_with(site, options),
        site, options);
  });
}

TEST(Planner, TurningAndMovingASiteChangesItsCostLittle) {
  const PlainSite site = bench::generate_map(5, 4, 70);
  const double cost_s = plan_with(site, kFast).summary.path_time_s;
  for (const double angle : {0.3, 1.9, 4.0}) {
    PlainSite moved = site;
    const auto move = [&](Ring& ring) {
      for (Point& vertex : ring)
        vertex = detail::Frame{{5e5, 5e6}, detail::at_angle(angle)}.to_world(vertex);
    };
    move(moved.areas[0].outline);
    std::for_each(moved.areas[0].holes.begin(), moved.areas[0].holes.end(), move);
    EXPECT_NEAR(plan_with(moved, kFast).summary.path_time_s, cost_s, 0.03 * cost_s);
  }
}

TEST(Planner, NoiseDoesNotMultiplyWaypoints) {
  const PlainSite noisy = bench::with_noise({{box(0, 0, 40, 29)}}, 400);
  const Plan plan = plan_with(noisy, kFast);
  EXPECT_LE(plan.summary.waypoints, 30U);
  EXPECT_EQ(uncovered_place(noisy.areas, plan.paths(), 3), "");
}

TEST(Planner, LinksRoundRaggedObstaclesTakeFewStops) {
  const Plan plan = plan_with(
      bench::with_noise({{{box(0, 0, 40, 29).outline, {polygon_around({20, 14}, 7).outline}}}}, 40),
      kFast);
  EXPECT_LE(plan.summary.waypoints, 70U);
}

TEST(Planner, ThreadsDoNotChangeThePlanButTheSeedDoes) {
  const PlainSite site = bench::generate_map(2, 5, 60);
  const auto paths = [&](unsigned threads, std::uint64_t seed) {
    std::vector<Path> all =
        plan_with(site,
                  {.sweep_distance = 3, .effort = Effort::fast, .seed = seed, .threads = threads})
            .paths();
    all.push_back(
        plan_with<TrapezoidalDecomposer>(
            site, {.sweep_distance = 3, .refine = false, .seed = seed, .threads = threads})
            .paths()[0]);
    return all;
  };
  EXPECT_EQ(paths(1, 1), paths(5, 1));
  EXPECT_NE(paths(1, 1), paths(1, 2));
}

TEST(Planner, TheAngleIsClockwiseFromNorth) {
  const Plan plan =
      plan_with(field(), {.sweep_distance = 3, .angle_deg = 30, .effort = Effort::fast});
  const std::vector<Waypoint>& waypoints = plan.sorties[0].waypoints;
  for (std::size_t i = 1; i < waypoints.size(); ++i) {
    const Point leg = waypoints[i].position() - waypoints[i - 1].position();
    EXPECT_TRUE(waypoints[i].leg != LegKind::sweep ||
                std::abs(detail::cross(leg, {0.5, std::sqrt(0.75)})) < 1e-5);
  }
  EXPECT_GT(plan.summary.sweep_time_s, plan.summary.path_time_s / 2);
}

TEST(Planner, ThePerimeterLapSeesTheMargin) {
  const PlannerOptions options{
      .sweep_distance = 3, .wall_distance = 1, .perimeter = true, .effort = Effort::fast};
  const Plan plan = plan_with(field(), options);
  EXPECT_EQ(faults_of(plan, field(), options), "");
  EXPECT_EQ(uncovered_place(FreeSpace{field(), 0, 3}.areas, plan.paths(), 3), "");
}

TEST(Planner, EachCostWinsOnItsOwnTerms) {
  const auto summary = [](Cost cost) {
    return plan_with(bench::generate_map(4, 3, 45), {.sweep_distance = 3, .cost = cost}).summary;
  };
  const Summary shortest = summary(Cost::distance);
  const Summary fewest = summary(Cost::waypoints);
  EXPECT_LT(shortest.length_m, fewest.length_m);
  EXPECT_LT(fewest.waypoints, shortest.waypoints);
}

TEST(Planner, StartsAndEndsWhereAsked) {
  const Plan closed = plan_with(field(), kFast);
  EXPECT_EQ(closed.paths()[0].front(), (Point{0, 0}));
  EXPECT_EQ(closed.paths()[0].back(), (Point{0, 0}));
  const Path across =
      plan_with(field(), kFast, {.start = Point{5, 5}, .goal = Point{40, 30}}).paths()[0];
  EXPECT_EQ(across.front(), (Point{5, 5}));
  EXPECT_EQ(across.back(), (Point{40, 30}));
  const PlainSite strip{{box(0, 0, 90, 3)}};
  EXPECT_LT(plan_with(strip, kFast, {.goal_anywhere = true}).summary.length_m, 100);
}

TEST(Planner, AStartOutsideGetsAStraightLegAndAnIllegalOneAnError) {
  const Plan plan =
      plan_with(field(), {.sweep_distance = 3, .wall_distance = 1, .effort = Effort::fast},
                {.start = Point{-4, 12}});
  EXPECT_EQ(plan.paths()[0].front(), (Point{-4, 12}));
  EXPECT_EQ(plan.paths()[0].back(), (Point{-4, 12}));
  EXPECT_THAT(plan.warnings, Contains(HasSubstr("5.00 m outside free space")));
  EXPECT_THAT(error_of([] {
                return plan_with(field(), kFast, {.start = Point{16, 15}});
              }),
              HasSubstr("nearest legal point is 15.000,15.000"));
}

TEST(Planner, SeparatePiecesGetTheirOwnSorties) {
  const PlainSite site{{box(0, 0, 40, 30)}, {box(18, -1, 22, 31)}};
  const Plan plan = plan_with(site, kFast, {.start = Point{30, 5}});
  ASSERT_EQ(plan.sorties.size(), 2U);
  EXPECT_EQ(plan.paths()[1].front(), (Point{18, 5}));
  EXPECT_THAT(plan.warnings, Contains(HasSubstr("a fence round them all")));
  EXPECT_EQ(faults_of(plan, site, kFast), "");
}

TEST(Planner, ANeckThatRoundingClosesGivesTwoSorties) {
  const PlainSite site{{box(0, 0, 20, 9)}, {box(9, -1, 10, 8.99)}};
  const PlannerOptions options{.sweep_distance = 3, .effort = Effort::fast, .rounding_m = 0.01};
  const Plan plan = plan_with(site, options);
  EXPECT_EQ(plan.sorties.size(), 2U);
  EXPECT_EQ(faults_of(plan, site, options), "");
}

TEST(Planner, ManyLanesAreOrderedWithoutAMatrix) {
  const Plan plan = plan_with({{box(0, 0, 30, 1200)}, {box(10, 500, 20, 520)}},
                              {.sweep_distance = 3, .angle_deg = 90, .effort = Effort::fast});
  EXPECT_GT(plan.summary.cells, 400U);
  EXPECT_LT(plan.statistics.edges, plan.statistics.nodes * plan.statistics.nodes / 10);
  EXPECT_LT(plan.summary.path_time_s, 410 * (13 + 3.5) + 410);
}

TEST(Planner, ProgressRisesToOneAndAStopStillGivesACertifiedPlan) {
  std::vector<double> shares;
  std::stop_source source;
  const auto on_progress = [&](double share) {
    shares.push_back(share);
    if (share > 0.01) source.request_stop();
  };
  const PlannerOptions options{.sweep_distance = 3, .effort = Effort::best};
  EXPECT_EQ(faults_of(plan_with(field(), options,
                                {.on_progress = on_progress, .stop = source.get_token()}),
                      field(), options),
            "");
  EXPECT_TRUE(std::is_sorted(shares.begin(), shares.end()));
  EXPECT_LT(shares.size(), 20U);
  EXPECT_EQ(shares.back(), 1);
}

struct ThroughTheTree {
  static std::vector<Decomposition> decompose(const DecompositionRequest& /*request*/) {
    return {{.lanes = {{{0, 15}, {40, 15}}}}};
  }
};

struct NoTour {
  static std::vector<std::size_t> solve(const GtspProblem& /*problem*/,
                                        const GtspOptions& /*options*/) {
    return {0, 0};
  }
};

TEST(Planner, FaultyPartsNeverYieldAPlan) {
  EXPECT_THAT(error_of<NoPlanError>([] { return plan_with<ThroughTheTree>(field(), kFast); }),
              HasSubstr("leaves free space"));
  EXPECT_THAT(
      error_of<NoPlanError>([] { return plan_with<LaneDecomposer, NoTour>(field(), kFast); }),
      HasSubstr("check the solver"));
}

TEST(Planner, BadOptionsAreNamed) {
  const auto error = [](const PlannerOptions& options) {
    return error_of([&] { return plan_with({{box(0, 0, 9000, 9000)}}, options); });
  };
  EXPECT_THAT(error({}), HasSubstr("::sweep_distance"));
  EXPECT_THAT(error({.sweep_distance = 3, .wall_distance = -1}), HasSubstr("::wall_distance"));
  EXPECT_THAT(error({.sweep_distance = 3, .speed = NAN}), HasSubstr("::speed"));
  EXPECT_THAT(error({.sweep_distance = 0.1}), HasSubstr("the limit is 50000"));
}

TEST(Planner, AnErrorCarriesItsSettingsForEachFrontEndToName) {
  try {
    plan_with({{box(0, 0, 9, 9)}}, {.sweep_distance = 3, .speed = -1});
    FAIL();
  } catch (const InputError& error) {
    EXPECT_EQ(error.message().settings(), std::vector{Setting::speed});
    EXPECT_THAT(error.message().text([](Setting) { return "Tempo"; }), HasSubstr("(Tempo) is -1"));
  }
}

TEST(Planner, ATipThatAMissionCannotSeeIsRefusedUnlessItIsWaived) {
  const PlainSite site{{{{{0, 0}, {20, 0}, {20, 9.9}, {40, 10}, {20, 10.1}, {20, 20}, {0, 20}}}}};
  PlannerOptions options = kFast;
  options.rounding_m = 0.01;
  EXPECT_THAT(error_of<NoPlanError>([&] { return plan_with(site, options); }),
              HasSubstr("::min_gap_m2"));
  const Plan plan = plan_with(site, options, {.min_gap_m2 = 2.5});
  EXPECT_EQ(unsafe_place(site, plan.paths(), 0), "");
  EXPECT_THAT(plan.warnings, Contains(HasSubstr("stay uncovered")));
}

}  // namespace
}  // namespace boustro::test
