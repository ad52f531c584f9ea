#include "boustro/mission/detail/height_profile.hpp"
#include "boustro/motion/arducopter.hpp"
#include "map_generator.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

PlainSite site() { return bench::generate_map(7, 3, 60); }

TEST(Sorties, KeepToTheBatteryWithItsReserveAndReturnHome) {
  const Plan plan = plan_with(
      site(), kFast,
      {.limits = {.max_flight_time_s = 400, .reserve = 0.25}, .altitude = Altitude{.height_m = 6}});
  EXPECT_EQ(faults_of(plan, site(), kFast), "");
  EXPECT_GE(plan.sorties.size(), 3U);
  for (const Sortie& sortie : plan.sorties) {
    EXPECT_LE(sortie.flight_time_s, 300.001);
    EXPECT_NEAR(sortie.flight_time_s,
                sortie.path_time_s + static_cast<double>(sortie.waypoints.size()) + 4 + 12, 1e-6);
    EXPECT_EQ(sortie.path().front(), (Point{0, 0}));
    EXPECT_EQ(sortie.path().back(), (Point{0, 0}));
  }
}

TEST(Sorties, KeepToAWaypointLimit) {
  const Plan plan = plan_with(site(), kFast, {.limits = {.max_waypoints = 25}});
  EXPECT_EQ(faults_of(plan, site(), kFast), "");
  for (const Sortie& sortie : plan.sorties) EXPECT_LE(sortie.waypoints.size(), 25U);
}

TEST(Sorties, TheLeastFlightTimeThatAnErrorNamesWillDo) {
  const auto plan = [](double limit_s) {
    return plan_with({{box(0, 0, 90, 12)}}, kFast, {.limits = {.max_flight_time_s = limit_s}});
  };
  const std::string message = error_of<NoPlanError>([&] { return plan(40); });
  const double least_s = std::stod(message.substr(message.find("max_flight_time_s to ") + 21));
  EXPECT_NEAR(least_s, 2 * (90.0 / 3 + 3), 6);
  EXPECT_GT(plan(least_s).sorties.size(), 1U);
  EXPECT_THROW(plan(least_s - 1), NoPlanError);
}

TEST(Replanning, CoversTheRestRoundANewTreeFromWhereTheDroneHovers) {
  const Plan first = plan_with(site(), kFast);
  Path flown = first.paths()[0];
  const Point ahead = flown[flown.size() * 3 / 4];
  flown.resize(flown.size() / 2);
  PlainSite changed = site();
  changed.no_fly.push_back(polygon_around(ahead, 2));
  const Plan second =
      plan_with(changed, kFast, {.start = flown.back(), .goal = Point{0, 0}, .flown = {flown}});
  EXPECT_EQ(faults_of(second, changed, kFast, {flown}), "");
  EXPECT_LT(second.summary.path_time_s, 0.75 * first.summary.path_time_s);
  EXPECT_EQ(second.paths()[0].front(), flown.back());
  EXPECT_TRUE(plan_with(site(), kFast, {.flown = first.paths()}).sorties.empty());
}

TEST(Replanning, CollectsOrWaivesTheSliversOfAWobblyTrack) {
  const PlainSite strip{{box(0, 0, 60, 15)}};
  std::vector<Path> track(5);
  for (std::size_t lane = 0; lane < track.size(); ++lane) {
    const double y = 1.5 + 3 * static_cast<double>(lane);
    for (int x = 0; x <= 60; ++x) track[lane].push_back({1.0 * x, y + 0.1 * std::sin(x / 2.0 + y)});
  }
  const Plan all = plan_with(strip, kFast, {.flown = track});
  EXPECT_EQ(faults_of(all, strip, kFast, track), "");
  EXPECT_LT(all.summary.path_time_s, 1.25 * plan_with(strip, kFast).summary.path_time_s);
  const Plan waived = plan_with(strip, kFast, {.flown = track, .min_gap_m2 = 2});
  EXPECT_TRUE(waived.sorties.empty());
  EXPECT_GT(waived.summary.uncovered_m2, 1);
}

TEST(Replanning, WaivesOnlyGapsBelowTheLimit) {
  const Plan plan = plan_with(site(), kFast, {.min_gap_m2 = 0.5});
  EXPECT_FALSE(plan.gaps.empty());
  for (const Polygon& gap : plan.gaps) EXPECT_LT(area_m2(gap), 0.5);
}

double hills(Point point) {
  return 400 + 0.2 * point.x + 3 * std::sin(point.x / 9) * std::cos(point.y / 11);
}

TEST(Terrain, HoldsHeightAndClimbRateAlongEveryLeg) {
  const Altitude altitude{
      .height_m = 4, .terrain = hills, .tolerance_m = 0.3, .climb_rate_m_s = 0.8};
  const Plan plan =
      plan_with(site(), kFast, {.limits = {.max_flight_time_s = 500}, .altitude = altitude});
  for (const Sortie& sortie : plan.sorties) {
    EXPECT_LE(sortie.flight_time_s, 500.001);
    for (std::size_t i = 1; i < sortie.waypoints.size(); ++i) {
      const Waypoint& from = sortie.waypoints[i - 1];
      const Waypoint& to = sortie.waypoints[i];
      EXPECT_LE(to.speed_m_s.value_or(3) * std::abs(*to.z - *from.z),
                0.8 * distance(from.position(), to.position()) + 1e-9);
      for (int step = 0; step <= 50; ++step) {
        const Point at = from.position() + (to.position() - from.position()) * (step / 50.0);
        ASSERT_NEAR(std::lerp(*from.z, *to.z, step / 50.0) + hills({0, 0}) - hills(at), 4, 0.3);
      }
    }
  }
  EXPECT_GT(
      plan.summary.path_time_s,
      1.01 * plan_with(site(), kFast, {.limits = {.max_flight_time_s = 500}}).summary.path_time_s);
}

TEST(Terrain, HoldsHeightWhereAnAutopilotRoundsTheCrests) {
  PlannerOptions options = kFast;
  options.motion = ArduCopter{};
  options.speed = 10;
  const Altitude altitude{.height_m = 4, .terrain = hills, .tolerance_m = 0.2};
  const Plan plan = plan_with(site(), options, {.altitude = altitude});
  EXPECT_EQ(off_height_place(plan.sorties.at(0), options, altitude), "");
}

TEST(Terrain, PointsThatArePassedCostNoTime) {
  const Plan flat = plan_with(site(), kFast);
  const Plan hilly =
      plan_with(site(), kFast, {.altitude = Altitude{.height_m = 4, .terrain = hills}});
  EXPECT_GT(hilly.summary.waypoints, flat.summary.waypoints);
  EXPECT_NEAR(hilly.summary.path_time_s, flat.summary.path_time_s, 1e-6);
}

TEST(Terrain, ASlopeNeedsNoKnotAndARidgeOne) {
  EXPECT_EQ(detail::fit_profile(std::vector<double>{0, 1, 2, 3, 4}, 0.1).size(), 2U);
  EXPECT_EQ(detail::fit_profile(std::vector<double>{0, 1, 2, 3, 2, 1, 0}, 0.1).size(), 3U);
}

TEST(Terrain, AVoidIsAnErrorThatSaysWhere) {
  const Terrain holed = [](Point point) {
    return point.x > 50 ? std::nullopt : std::optional{400.0};
  };
  EXPECT_THAT(error_of([&] {
                return plan_with(site(), kFast,
                                 {.altitude = Altitude{.height_m = 4, .terrain = holed}});
              }),
              HasSubstr("has no height at 5"));
}

}  // namespace
}  // namespace boustro::test
