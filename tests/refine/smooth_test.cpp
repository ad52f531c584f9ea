#include "boustro/cover/detail/headlands.hpp"
#include "boustro/motion/arducopter.hpp"
#include "boustro/motion/px4.hpp"
#include "boustro/planner/detail/efforts.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

PlainSite yard() { return {{box(0, 0, 45, 30)}, {box(10, 10, 16, 15), box(30, 17, 31, 18)}}; }

/// Slower than the ideal one, and with a turn of its own that no plan can size.
struct Airship {
  static constexpr Passing kPassing = Passing::own_curve;

  static double leg_time_s(double length_m, double speed_m_s, double hold_s) {
    return length_m / speed_m_s + 6 + hold_s;
  }
  static double saving_s(const Bend& /*bend*/) { return 4; }
  static void curve(const Bend& bend, std::span<TurnPoint> points) {
    IdealAircraft::curve({.turn_m = std::min({1.0, bend.in_m / 2, bend.out_m / 2})}, points);
  }
};

class Smooth : public testing::TestWithParam<Motion> {
 protected:
  PlannerOptions options{.sweep_distance = 3,
                         .wall_distance = 0.5,
                         .effort = Effort::fast,
                         .turns = Turns::smooth,
                         .motion = GetParam(),
                         .allowance_m = 0.3};
};

INSTANTIATE_TEST_SUITE_P(Each, Smooth, testing::Values(IdealAircraft{}, ArduCopter{}),
                         [](const auto& one) { return one.index == 0 ? "Ideal" : "ArduCopter"; });

TEST_P(Smooth, IsSafeCompleteAndQuickerThanStopping) {
  const Plan plan = plan_with(yard(), options);
  EXPECT_EQ(faults_of(plan, yard(), options), "");
  EXPECT_NEAR(plan.summary.path_time_s, GetParam().track(plan.sorties[0].waypoints, 3).duration_s(),
              1e-6);
  options.threads = 1;
  EXPECT_EQ(plan_with(yard(), options).paths(), plan.paths());
  options.turns = Turns::stop;
  EXPECT_LT(plan.summary.path_time_s, 0.95 * plan_with(yard(), options).summary.path_time_s);
}

TEST_P(Smooth, HoldsForSmallerTurnsToo) {
  Plan plan = plan_with(yard(), options);
  for (Waypoint& waypoint : plan.sorties[0].waypoints) waypoint.turn_m /= 2;
  if (GetParam().as<ArduCopter>() != nullptr) options.motion = ArduCopter{.waypoint_radius_m = 0.7};
  EXPECT_EQ(faults_of(plan, yard(), options), "");
}

TEST_P(Smooth, KeepsToItsBatteriesAndItsHeightOverHills) {
  const auto hills = [](Point at) { return 2 * std::sin(at.x / 6) + 0.2 * at.y; };
  const Plan plan = plan_with(yard(), options,
                              {.limits = {.max_flight_time_s = 170},
                               .altitude = Altitude{.height_m = 4, .terrain = hills}});
  EXPECT_EQ(faults_of(plan, yard(), options), "");
  EXPECT_GT(plan.sorties.size(), 1U);
  for (const Sortie& sortie : plan.sorties) {
    EXPECT_LE(sortie.flight_time_s, 170);
    const Track track = GetParam().track(sortie.waypoints, 3);
    const double datum_m = hills(sortie.waypoints[0].position());
    for (int step = 0; step < 10 * track.duration_s(); ++step) {
      const State state = track.at(step / 10.0);
      ASSERT_NEAR(state.z + datum_m - hills(state.position), 4, 0.5);
    }
  }
}

TEST_P(Smooth, ReplansAndFliesThePerimeter) {
  const std::vector<Path> flown{{{2, 2}, {43, 2}, {43, 5}, {2, 5}}};
  EXPECT_EQ(faults_of(plan_with(yard(), options, {.flown = flown}), yard(), options, flown), "");
  options.perimeter = true;
  EXPECT_EQ(faults_of(plan_with(yard(), options), yard(), options), "");
}

TEST(Motion, AUsersOwnModelIsPricedAndCertified) {
  PlannerOptions options = kFast;
  options.motion = Airship{};
  const Plan stopping = plan_with(yard(), options);
  EXPECT_NEAR(
      stopping.summary.path_time_s,
      stopping.summary.length_m / 3 + 6.0 * static_cast<double>(stopping.summary.waypoints - 1),
      1e-6);
  options.turns = Turns::smooth;
  const Plan smooth = plan_with(yard(), options);
  EXPECT_EQ(faults_of(smooth, yard(), options), "");
  const auto passes = std::ranges::count(smooth.sorties[0].waypoints, false, &Waypoint::stop);
  EXPECT_NEAR(smooth.summary.path_time_s,
              smooth.summary.length_m / 3 +
                  6.0 * static_cast<double>(smooth.summary.waypoints - 1) -
                  4.0 * static_cast<double>(passes),
              1e-6);
  EXPECT_LT(smooth.summary.path_time_s, stopping.summary.path_time_s);
}

TEST(Motion, Px4IsRefusedSmoothTurnsWithTheReason) {
  EXPECT_THAT(error_of([] {
                return plan_with(yard(),
                                 {.sweep_distance = 3, .turns = Turns::smooth, .motion = Px4{}});
              }),
              HasSubstr("give Turns::stop"));
}

TEST(Rounding, ItsWorkFollowsWhatTheStopsCost) {
  const detail::Airspace airspace{box(0, 0, 3000, 10), 0.1};
  const detail::TurnRules rules{airspace, IdealAircraft{}, 3, 0, 1.5, 0, 0, 0, 1, false};
  const auto share_of = [&](double lane_m) {
    return detail::stopping_share(rules, std::vector<detail::Route>{{{{0, 5}}, {{lane_m, 5}}}});
  };
  // At 3 m/s and 1 m/s2, a leg loses 3 s.
  EXPECT_NEAR(share_of(27), 3.0 / 12, 1e-9);
  EXPECT_EQ(share_of(0), 0);
  for (const Effort effort : {Effort::fast, Effort::normal, Effort::best}) {
    const detail::Rounds budget = detail::budget_for(effort, Turns::smooth).reshaping;
    EXPECT_GT(budget.count(100, share_of(9)), budget.count(100, share_of(27)));
    EXPECT_GT(budget.count(100, share_of(27)), budget.count(100, share_of(3000)));
    EXPECT_GT(budget.count(100, 0), 0U);
  }
}

TEST(Headland, NoLaneRunsThroughTheAllowanceBesideAnObstacle) {
  const PlainSite site{{box(0, 0, 21, 15)}, {{{{6, 12}, {10.5, 10.5}, {12, 12}}}}};
  const PlannerOptions options{.sweep_distance = 6, .rounding_m = 0.01, .turns = Turns::smooth};
  const FreeSpace free_space{site, 0, 6};
  const detail::Problem problem = detail::problem_of(options, vehicle_of(options), {}, free_space);
  const detail::Method method = detail::method_of(LaneDecomposer{}, MemeticGtspSolver{});
  const detail::Workspace<CostModel> piece{detail::flight_pieces(free_space, 0.01, 6)[0], problem,
                                           problem.sensing.passes[0], method, RampCostModel{3, 1}};
  // The lanes lie 3 m inside the outline: one of them along the obstacle's northern edge.
  // A longer reach would drop the short lane west of the obstacle.
  const detail::Headland headland{detail::intersection(piece.target, {piece.space}), piece.space,
                                  2.985, 30};
  EXPECT_EQ(headland.lanes.size(), 5U);
  for (const Segment& lane : headland.lanes)
    EXPECT_TRUE(holds({piece.space}, detail::lerp(lane.from, lane.to, 0.5)));

  // The planner must cut the target to the space itself.
  Statistics statistics;
  std::size_t along_that_edge = 0;
  const detail::Work work = detail::work_after({}, piece, problem, statistics).value();
  for (const Draft& draft : work.drafts) {
    for (const Task& task : draft.tasks) {
      const Point middle = detail::lerp(task.ways[0][0].from, task.ways[0][0].to, 0.5);
      if (std::abs(middle.y - 12) > 0.02) continue;
      ++along_that_edge;
      EXPECT_TRUE(holds({piece.space}, middle)) << middle.x;
    }
  }
  EXPECT_GT(along_that_edge, 0U);
}

}  // namespace
}  // namespace boustro::test
