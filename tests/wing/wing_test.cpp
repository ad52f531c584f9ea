#include <fstream>

#include "boustro/review.hpp"
#include "boustro/vehicle/guided_wing.hpp"
#include "support/testing.hpp"
#include "support/wing_oracle.hpp"

namespace boustro::test {
namespace {

PlannerOptions winged(Wind wind = {}) {
  return {.sweep_distance = 30,
          .speed = 16,
          .effort = Effort::fast,
          .footprint = DownwardFootprint{30, 10},
          .wind = wind,
          .wing = Wing{35}};
}

PlainSite open_sky(double east_m, double north_m) {
  return {{box(0, 0, east_m, north_m)}, {}, {box(-400, -400, east_m + 400, north_m + 400)}};
}

TEST(Wings, AreSafeAndSeeAllThatTheyDoNotReport) {
  detail::Random random{3, 0};
  for (int round = 0; round < 8; ++round) {
    PlainSite site = open_sky(400, 300);
    site.areas = {{{{0, 0},
                    {400, 80 * random.unit()},
                    {300 + 100 * random.unit(), 300},
                    {150, 150 + 150 * random.unit()},
                    {0, 300}}}};
    for (int i = 0; i < round % 4; ++i) {
      const Point at{60 + 110.0 * i, 50 + 300 * random.unit()};
      site.no_fly.push_back(box(at.x, at.y, at.x + 10 + 30 * random.unit(), at.y + 20));
    }
    const Plan plan = plan_with(site, winged(), {.pads = {{-50, -50}}});
    EXPECT_EQ(wing_faults_of(plan, site, 35), "") << round;
    EXPECT_NEAR(plan.summary.length_m,
                detail::length_of(arcs_and_straights(plan.sorties.at(0).waypoints)), 1);
    EXPECT_LT(plan.summary.uncovered_m2, site.no_fly.empty() ? 1e-3 : 100) << round;
    for (int i = 0; i < 400; ++i) {
      const Point at{400 * random.unit(), 300 * random.unit()};
      const auto holds = [&](const Polygon& one) { return detail::encloses(one.outline, at); };
      if (holds(site.areas[0]) && std::ranges::none_of(site.no_fly, holds) &&
          std::ranges::none_of(plan.gaps, holds)) {
        ASSERT_TRUE(is_seen_by_wing(plan, at, 30, 10)) << round;
      }
    }
  }
}

TEST(Wings, SkipLanesSoThatFewTurnsAreOverHalfACircle) {
  // Twelve lanes of 420 m. From each to its neighbour would be a loop of 219 m.
  const Plan plan = plan_with(open_sky(400, 360), winged(), {.pads = {{-100, 0}}});
  EXPECT_LT(plan.summary.length_m, 12 * 420 + 11 * 145 + 400);
}

TEST(Wings, InWindTurnWiderFlyByTheTriangleAndChooseTheirDirection) {
  const Wind wind{6, 0};
  const PlainSite site = open_sky(600, 600);
  const Plan plan = plan_with(site, winged(wind));
  EXPECT_EQ(wing_faults_of(plan, site, 35 * 22.0 * 22 / (16 * 16)), "");
  double time_s = 0;
  for (const Segment& step : detail::legs_of(arcs_and_straights(plan.sorties.at(0).waypoints))) {
    const Point course = detail::direction_of(step);
    time_s += detail::length(step) / (std::sqrt(16 * 16 - 36 * course.x * course.x) - 6 * course.y);
  }
  EXPECT_NEAR(plan.summary.path_time_s, time_s, 0.1);
  PlannerOptions along = winged(wind);
  along.angle_deg = 0;
  EXPECT_LT(plan.summary.path_time_s, 0.98 * plan_with(site, along).summary.path_time_s);
}

TEST(Wings, EachSortieKeepsItsLimitsEvenIfALaneIsTooLong) {
  const PlainSite site = open_sky(3000, 90);
  PlannerOptions options = winged();
  options.power = Power{{{0, 900}, {16, 300}}};
  const Path pads{{700, -100}, {2300, -100}};
  for (const SortieLimits& limits :
       {SortieLimits{.max_flight_time_s = 200}, SortieLimits{.battery_wh = 20},
        SortieLimits{.max_waypoints = 10}}) {
    const Plan plan = plan_with(site, options, {.limits = limits, .pads = pads});
    EXPECT_EQ(wing_faults_of(plan, site, 35), "");
    EXPECT_GT(plan.sorties.size(), 1U);
    EXPECT_EQ(plan.summary.uncovered_m2, 0);
    for (const Sortie& sortie : plan.sorties) {
      const double time_s = detail::length_of(arcs_and_straights(sortie.waypoints)) / 16;
      EXPECT_LE(time_s, limits.max_flight_time_s.value_or(1e9) + 0.1);
      EXPECT_LE(time_s * 300 / 3600, limits.battery_wh.value_or(1e9));
      EXPECT_LE(sortie.waypoints.size(), limits.max_waypoints.value_or(1000));
      EXPECT_THAT(pads, Contains(sortie.path().front()));
      EXPECT_EQ(sortie.path().front(), sortie.path().back());
    }
  }
}

TEST(Wings, ClimbEarlyForARidgeThatIsSteeperThanThey) {
  const auto ground_m = [](Point at) { return std::max(0.0, 60 - 0.3 * std::abs(at.x - 800)); };
  PlannerOptions options = winged();
  options.angle_deg = 90;
  const Altitude altitude{
      .height_m = 50, .terrain = ground_m, .tolerance_m = 4, .sample_step_m = 5};
  const Plan plan =
      plan_with(open_sky(1600, 90), options, {.altitude = altitude, .pads = {{0, 0}}});
  const Track track = options.aircraft().track(plan.sorties.at(0).waypoints, 16);
  for (int second = 1; second < track.duration_s(); ++second) {
    const State now = track.at(second);
    ASSERT_GT(now.z, ground_m(now.position) + 46) << second;
    ASSERT_LT(std::abs(now.z - track.at(second - 1).z),
              16 * std::tan(5.01 * detail::kRadiansPerDegree));
  }
  EXPECT_NEAR(track.at(0).z, 50, 4);
  EXPECT_THAT(plan.warnings, Contains(HasSubstr("steeper than the wing")));
}

TEST(Wings, AReviewFindsTightTurnsSteepLegsAndArcsThatCutAZone) {
  PlainSite site = open_sky(100, 100);
  site.no_fly = {box(186, 6, 192, 14)};
  const auto review_of = [&](std::vector<Waypoint> waypoints) {
    return review({site, 0, 30}, {{std::move(waypoints)}}, winged()).certificate;
  };
  const Certificate cut = review_of({{0, 0}, {200, 0}, {200, 200}});
  ASSERT_EQ(cut.violations.size(), 1U);
  EXPECT_LE(cut.violations[0].leg, 1U);
  EXPECT_THAT(cut.breaches, ::testing::IsEmpty());
  EXPECT_THAT(review_of({{0, 0}, {100, 0}, {100, 40}, {0, 40}}).breaches.at(0).what.text(),
              HasSubstr("only 20.0 m"));
  EXPECT_THAT(review_of({{0, 0, 50}, {100, 0, 70}}).breaches.at(0).what.text(),
              HasSubstr("climbs"));
  // Its corner lies outside the fence, and its arc within.
  EXPECT_TRUE(review_of({{300, 200}, {505, 300}, {300, 400}}).is_safe());
}

/// Each file is a part of a flight in the firmware's simulator: the numbers of waypoints and of
/// fixes, the waypoints with where their turns begin, and the fixes with their seconds.
/// Positions are in metres.
TEST(Wings, TheModelsFollowTheFlightsOfTheSimulators) {
  for (const auto& [name, model, airspeed_m_s, most_m] :
       {std::tuple{"arduplane", GuidedWing{ArduPlane{}, {6, 300}}, 22.0, 7.0},
        {"px4", GuidedWing{Px4Plane{}}, 10.0, 3.0}}) {
    std::ifstream file{detail::join(BOUSTRO_SOURCE, "/tests/wing/", name, "-flight.txt")};
    std::size_t waypoint_count = 0;
    std::size_t fix_count = 0;
    ASSERT_TRUE(file >> waypoint_count >> fix_count);
    const auto next_row = [&] {
      Point at;
      double value = 0;
      file >> at.x >> at.y >> value;
      return std::pair{at, value};
    };
    std::vector<Waypoint> waypoints;
    while (waypoints.size() < waypoint_count) {
      const auto [at, turn_m] = next_row();
      waypoints.push_back({.x = at.x, .y = at.y, .stop = false, .turn_m = turn_m});
    }
    Path track;
    for (const WingTrack::Step& step : model.fly(waypoints, airspeed_m_s).steps)
      track.push_back(step.at);
    for (std::size_t i = 0; i < fix_count; ++i) {
      const Point fix = next_row().first;
      double away_m = detail::kInfinity;
      for (const Segment& step : detail::legs_of(track))
        away_m = std::min(away_m, detail::distance_to(step, fix));
      ASSERT_LT(away_m, most_m) << name << i;
    }
  }
}

}  // namespace
}  // namespace boustro::test
