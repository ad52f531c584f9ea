#include "boustro/cover/detail/steady/extra_lanes.hpp"
#include "boustro/motion/arducopter.hpp"
#include "boustro/motion/px4.hpp"
#include "boustro/review.hpp"
#include "boustro/site/widen.hpp"
#include "support/steady_oracle.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

using testing::IsEmpty;

PlainSite open_field() { return with_overshoot({{box(0, 0, 40, 24)}}, 14); }

PlainSite field_with_a_barn() {
  return with_overshoot({{box(0, 0, 48, 36)}, {box(18, 14, 30, 22)}}, 14);
}

PlannerOptions radar() {
  return {.sweep_distance = 4,
          .speed = 1.5,
          .effort = Effort::fast,
          .footprint = SidewaysFootprint{2, 6, 1}};
}

Region target_of(const PlainSite& site, const PlannerOptions& options) {
  return FreeSpace{site, options.clearance_m(), options.sweep_distance}.target();
}

std::string steady_faults_of(const Plan& plan, const PlainSite& site,
                             const PlannerOptions& options) {
  return unsafe_place(site, flown_paths(plan, options), options.clearance_m()) +
         unreported_place(target_of(site, options), plan, options);
}

/// The vector of each lane, and its end.
std::vector<std::pair<Point, Waypoint>> lanes_of(const Plan& plan) {
  std::vector<std::pair<Point, Waypoint>> lanes;
  for (const Sortie& sortie : plan.sorties) {
    for (std::size_t i = 1; i < sortie.waypoints.size(); ++i) {
      const Waypoint& end = sortie.waypoints[i];
      if (end.leg == LegKind::sweep)
        lanes.emplace_back(end.position() - sortie.waypoints[i - 1].position(), end);
    }
  }
  return lanes;
}

class Steady : public testing::TestWithParam<std::pair<Motion, Turns>> {
 protected:
  Steady() { std::tie(options.motion, options.turns) = GetParam(); }

  PlannerOptions options = radar();
};

INSTANTIATE_TEST_SUITE_P(Each, Steady,
                         testing::Values(std::pair{Motion{IdealAircraft{}}, Turns::stop},
                                         std::pair{Motion{IdealAircraft{}}, Turns::smooth},
                                         std::pair{Motion{ArduCopter{}}, Turns::smooth},
                                         std::pair{Motion{Px4{0.5}}, Turns::stop}),
                         [](const auto& one) { return std::to_string(one.index); });

TEST_P(Steady, SeesAllOfAnOpenFieldFromTheFewestParallelLanes) {
  const Plan plan = plan_with(open_field(), options);
  EXPECT_EQ(steady_faults_of(plan, open_field(), options), "");
  EXPECT_THAT(plan.gaps, IsEmpty());
  EXPECT_EQ(lanes_of(plan).size(), 6U);
  for (const auto& [lane, end] : lanes_of(plan)) EXPECT_NEAR(lane.y, 0, 1e-6);
}

TEST_P(Steady, SeesRoundABarnAndKeepsToItsBatteries) {
  const Plan plan = plan_with(field_with_a_barn(), options, {.limits = {.max_flight_time_s = 260}});
  EXPECT_EQ(steady_faults_of(plan, field_with_a_barn(), options), "");
  EXPECT_LT(plan.summary.uncovered_m2, 0.1);
  EXPECT_GT(plan.sorties.size(), 1U);
  for (const Sortie& sortie : plan.sorties) EXPECT_LE(sortie.flight_time_s, 260);
}

TEST_P(Steady, FollowsTheTerrain) {
  const auto hills = [](Point at) { return 2 * std::sin(at.x / 6); };
  const Plan plan =
      plan_with(open_field(), options, {.altitude = Altitude{.height_m = 4, .terrain = hills}});
  EXPECT_THAT(plan.gaps, IsEmpty());
  const Track track = options.aircraft().track(plan.sorties[0].waypoints, options.speed);
  for (int step = 0; step < 5 * track.duration_s(); ++step) {
    const State state = track.at(step / 5.0);
    ASSERT_NEAR(state.z + hills(track.at(0).position) - hills(state.position), 4, 0.5);
  }
}

TEST_P(Steady, ReplansOnlyWhatWasNotSeen) {
  Sortie flown = plan_with(open_field(), options).sorties[0];
  flown.waypoints.resize(flown.waypoints.size() / 2);
  flown.waypoints.back().stop = true;
  Plan rest = plan_with(open_field(), options, {.flown = {flown.path()}, .flown_sorties = {flown}});
  EXPECT_LT(lanes_of(rest).size(), 6U);
  rest.sorties.push_back(flown);
  EXPECT_THAT(unseen_points(open_field().areas, rest.sorties, options), IsEmpty());
}

TEST(Swath, AFixedHeadingIsFlownNoseFirstAndTailFirst) {
  PlannerOptions options = radar();
  options.heading = Heading{180};
  const Plan plan = plan_with(open_field(), options);
  EXPECT_THAT(unseen_points(open_field().areas, plan.sorties, options), IsEmpty());
  std::set<bool> is_northward;
  for (const auto& [lane, end] : lanes_of(plan)) {
    EXPECT_EQ(end.heading_deg, 180);
    EXPECT_NEAR(lane.x, 0, 1e-6);
    is_northward.insert(lane.y > 0);
  }
  EXPECT_EQ(is_northward.size(), 2U);
}

TEST(Swath, GroundThatNoLaneCanSeeIsReportedWithTheCure) {
  const PlainSite walled{{box(0, 0, 40, 24)}};
  const PlannerOptions options{
      .sweep_distance = 4, .effort = Effort::fast, .footprint = DownwardFootprint{4, 1}};
  const Plan plan = plan_with(walled, options);
  EXPECT_EQ(steady_faults_of(plan, walled, options), "");
  const auto points =
      static_cast<double>(unseen_points(walled.areas, plan.sorties, options).size());
  EXPECT_GT(plan.summary.uncovered_m2, 10);
  EXPECT_NEAR(plan.summary.uncovered_m2, points * 0.53 * 0.53, 0.2 * plan.summary.uncovered_m2);
  EXPECT_THAT(plan.warnings, Contains(HasSubstr("overshoot_m")));
}

TEST(Swath, LanesOfOneDirectionDoNotNibbleForEverAtWhatATreeHides) {
  const PlainSite site = with_overshoot({{box(0, 0, 20, 30)}, {polygon_around({10, 15}, 3)}}, 10);
  const PlannerOptions options{
      .sweep_distance = 2, .speed = 2, .angle_deg = 0, .footprint = DownwardFootprint{2, 2}};
  const Plan plan = plan_with(site, options);
  EXPECT_EQ(steady_faults_of(plan, site, options), "");
  EXPECT_LT(lanes_of(plan).size(), 32U);
}

/// Sees nothing while it faces the southern sun.
struct Spectrometer {
  static std::optional<Strip> strip(Point nose) {
    return nose.y < -0.1 ? std::nullopt : std::optional{Strip{-1, 3}};
  }
  static double run_in_m() { return 2; }
};

TEST(Swath, AUsersOwnFootprintSteersTheLanes) {
  PlannerOptions options = radar();
  options.footprint = Spectrometer{};
  options.angle_deg = 0;
  const Plan plan = plan_with(open_field(), options);
  EXPECT_THAT(unseen_points(open_field().areas, plan.sorties, options), IsEmpty());
  for (const auto& [lane, end] : lanes_of(plan)) EXPECT_GT(lane.y, 0);
}

TEST(Swath, TheVerifierCountsNeitherRampsNorTheOtherSide) {
  const PlainSite site = with_overshoot({{box(0, 0, 20, 4)}}, 14);
  const PlannerOptions options = radar();
  const auto uncovered_m2 = [&](Point from, Point to) {
    const Sortie lane{{{from.x, from.y}, {.x = to.x, .y = to.y, .leg = LegKind::sweep}}};
    return review({site, 0, 4}, {lane}, options).plan.summary.uncovered_m2;
  };
  // At 1.5 m/s and 1 m/s2 the ramp is 1.125 m, and the run-in 1 m more.
  EXPECT_EQ(uncovered_m2({-2.125, -2}, {22.125, -2}), 0);
  EXPECT_NEAR(uncovered_m2({0, -2}, {22.125, -2}), 2.125 * 4, 0.02);
  EXPECT_NEAR(uncovered_m2({22.125, -2}, {-2.125, -2}), 80, 0.02);
}

TEST(Swath, ContradictionsNameTheirCure) {
  const auto error = [](auto change) {
    PlannerOptions options = radar();
    change(options);
    return error_of([&] { return plan_with(open_field(), options); });
  };
  EXPECT_THAT(error([](PlannerOptions& options) {
                options.heading = Heading{10};
                options.angle_deg = 60;
              }),
              HasSubstr("leave out PlannerOptions::angle_deg"));
  EXPECT_THAT(error([](PlannerOptions& options) { options.perimeter = true; }),
              HasSubstr("leave out PlannerOptions::perimeter"));
  EXPECT_THAT(error([](PlannerOptions& options) {
                options.footprint = DownwardFootprint{4, -1};
              }),
              HasSubstr("run_in_m()"));
}

TEST(Crosshatch, SteadyTieLinesCrossTheLanesInOneTour) {
  PlannerOptions options{.sweep_distance = 3,
                         .effort = Effort::fast,
                         .footprint = DownwardFootprint{3},
                         .crosshatch_m = 10};
  const Plan plan = plan_with(open_field(), options);
  ASSERT_EQ(plan.sorties.size(), 1U);
  EXPECT_THAT(unseen_points(open_field().areas, plan.sorties, options, 1), IsEmpty());
  options.footprint = DownwardFootprint{10};
  EXPECT_THAT(unseen_points(open_field().areas, plan.sorties, options, 2), IsEmpty());
  for (const auto& [lane, end] : lanes_of(plan))
    EXPECT_NEAR(end.pass == 1 ? lane.y : lane.x, 0, 1e-6);
  EXPECT_EQ(lanes_of(plan).size(), 8U + 4U);
}

TEST(Crosshatch, EachPassCoversTheGroundByItself) {
  const PlainSite site{{box(0, 0, 40, 24)}, {box(18, 10, 22, 14)}};
  PlannerOptions options = kFast;
  options.crosshatch_m = 6;
  const Plan plan = plan_with(site, options);
  ASSERT_EQ(plan.sorties.size(), 1U);
  const std::vector<Waypoint>& tour = plan.sorties[0].waypoints;
  for (const int pass : {1, 2}) {
    std::vector<Path> legs;
    for (std::size_t i = 1; i < tour.size(); ++i) {
      if (tour[i].pass == pass) legs.push_back({tour[i - 1].position(), tour[i].position()});
    }
    EXPECT_EQ(uncovered_place(target_of(site, options), legs, 3 * pass), "");
  }
  EXPECT_FALSE(review({site, 0, 3}, plan_with(site, kFast).sorties, options).passes);
}

TEST(Corridor, AWindingStripIsFlownAlongItsLength) {
  Path line;
  double length_m = 0;
  for (int step = 0; step <= 12; ++step) {
    line.push_back({25.0 * step, 30 * std::sin(step / 1.5)});
    if (step > 0) length_m += std::hypot(25, line.back().y - line[line.size() - 2].y);
  }
  const PlainSite site{corridor_along(line, 11.5)};
  const Plan plan = plan_with(site, kFast);
  EXPECT_EQ(faults_of(plan, site, kFast), "");
  // Four lanes, each with a stop of 3 s at every bend.
  EXPECT_LT(plan.summary.path_time_s, 1.05 * 4 * (length_m / 3 + 13 * 3));
}

TEST(ExtraLanes, AStopEndsTheLaying) {
  const FreeSpace free_space{open_field(), 0, 4};
  const detail::Airspace airspace{free_space.pieces[0].space, 0.2};
  const detail::SteadyPass pass =
      detail::problem_of(radar(), vehicle_of(radar()), {}, free_space).sensing.steady_passes[0];
  const detail::SteadyRules rules{airspace, pass, RampCostModel{1, 1}};
  detail::UnseenGround unseen{detail::Ground{free_space.target(), 2}.shards()};
  detail::ExtraLanes extra{rules, unseen, {1, 0}};
  std::stop_source source;
  EXPECT_EQ(extra.lay(1, source.get_token()).size(), 1U);
  source.request_stop();
  EXPECT_THAT(extra.lay(1, source.get_token()), IsEmpty());
  EXPECT_THAT(extra.lay(1), Not(IsEmpty()));
}

}  // namespace
}  // namespace boustro::test
