#include <numbers>

#include "boustro/geometry/detail/rings.hpp"
#include "boustro/refine/detail/indexed_route.hpp"
#include "boustro/review.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

Path three_lanes(double last_y) {
  return {{0, 1.5}, {20, 1.5}, {20, 4.5}, {0, 4.5}, {0, last_y}, {20, last_y}};
}

TEST(Verify, SwathsThatJustMeetLeaveNoGap) {
  const Certificate certificate = verify({{{box(0, 0, 20, 9)}}, 0, 3}, {three_lanes(7.5)}, {3});
  EXPECT_TRUE(certificate.is_safe());
  EXPECT_TRUE(certificate.is_complete());
}

TEST(Verify, FindsAPlantedGapOfFiveMillimetres) {
  const Certificate certificate = verify({{{box(0, 0, 20, 9)}}, 0, 3}, {three_lanes(7.505)}, {3});
  ASSERT_EQ(certificate.gaps.size(), 1U);
  EXPECT_NEAR(certificate.gaps[0].at.y, 6.0025, 1e-3);
  EXPECT_NEAR(certificate.uncovered_m2, 18.5 * 0.003, 0.005);  // Each swath is allowed 1 mm.
}

TEST(Verify, MeasuresArcsExactly) {
  const Certificate certificate =
      verify({{{box(0, 0, 20, 20)}, {box(1, 1, 2, 2)}}, 0, 4}, {{{8, 10}, {12, 10}}}, {4});
  ASSERT_EQ(certificate.gaps.size(), 1U);
  EXPECT_EQ(certificate.gaps[0].shape.holes.size(), 2U);
  EXPECT_NEAR(certificate.uncovered_m2, 399 - 8 * 2.001 - std::numbers::pi * 2.001 * 2.001, 3e-3);
}

TEST(Verify, LocatesAPlantedViolation) {
  const FreeSpace space{{{box(0, 0, 30, 20)}, {box(10, 8, 20, 12)}}, 1, 3};
  const Certificate near = verify(space, {{{2, 2}, {2, 7.4}, {28, 7.4}}}, {3, 1});
  ASSERT_EQ(near.violations.size(), 1U);
  EXPECT_EQ(near.violations[0].leg, 1U);
  EXPECT_NEAR(near.violations[0].stretch.from.x, 9.2, 0.01);
  EXPECT_NEAR(near.least_clearance_m, 0.6, 1e-9);
  EXPECT_TRUE(verify(space, {{{2, 7}, {28, 7}}}, {3, 1}).is_safe());
  EXPECT_FALSE(verify(space, {{{10, 8}, {20, 12}}}, {3, 0}).is_safe());
  EXPECT_FALSE(verify(space, {{{15, 10}}}, {3, 0}).is_safe());
}

TEST(Verify, APadExcusesTheWallDistanceButNoZone) {
  const FreeSpace space{{{box(0, 0, 30, 20)}, {box(-3, 8, -1, 12)}}, 1, 3};
  EXPECT_FALSE(verify(space, {{{-5, 2}, {5, 2}}}, {3, 1}).is_safe());
  EXPECT_TRUE(verify(space, {{{-5, 2}, {5, 2}}}, {3, 1, {{-5, 2}}}).is_safe());
  EXPECT_FALSE(verify(space, {{{-5, 10}, {5, 10}}}, {3, 1, {{-5, 10}}}).is_safe());
}

TEST(Verify, ReportsWhatTheWallDistancePutsOutOfReach) {
  const Review result = review({{{box(0, 0, 30, 20)}}, 2, 2}, {{{{5, 5}, {25, 5}}}},
                               {.sweep_distance = 2, .wall_distance = 2});
  EXPECT_FALSE(result.passes);
  EXPECT_NEAR(result.plan.summary.out_of_reach_m2, 600 - (26 * 16 + 84 + std::numbers::pi), 0.1);
  EXPECT_NEAR(result.plan.summary.path_time_s, 20.0 / 3 + 3, 1e-9);
  const Plan plan = plan_with({{box(0, 0, 30, 20)}},
                              {.sweep_distance = 2, .wall_distance = 2, .effort = Effort::fast});
  EXPECT_EQ(plan.summary.out_of_reach_m2, result.plan.summary.out_of_reach_m2);
}

TEST(Verify, AgreesWithSamplingAndBoundsThePlannersOwnGaps) {
  check_property([](const Pick& pick) -> std::string {
    const FreeSpace space{{{box(0, 0, 12, 12)}, {{{{3, 3}, {9, 6}, {3, 9}}}}}, 0, 3};
    Path path;
    detail::Route route;
    for (int count = 2 + pick(10); count > 0; --count)
      route.push_back({path.emplace_back(Point{1.5 * pick(9), 1.5 * pick(9)})});
    double sampled_m2 = 0;
    for (int i = 0; i < 120 * 120; ++i) {
      const std::div_t cell = std::div(i, 120);
      const Point point{0.1 * cell.rem + 0.05, 0.1 * cell.quot + 0.05};
      if (distance_to_path(path, point) > 1.501 && holds(space.flyable, point)) sampled_m2 += 0.01;
    }
    const double verified_m2 = verify(space, {path}, {3}).uncovered_m2;
    double shards_m2 = 0;
    for (const detail::Shard& shard : gaps_of(detail::Ground{space.target(), 1.5}, route, 1.5))
      shards_m2 += shard.area_m2();
    if (std::abs(verified_m2 - sampled_m2) > 0.6) return "sampling differs";
    return shards_m2 >= verified_m2 - 1e-6 && shards_m2 < verified_m2 + 3 ? ""
                                                                          : "the shards differ";
  });
}

TEST(Shards, CutDownToSomeLegsTheyKeepAllGroundWithinReach) {
  const detail::Ground ground{{box(0, 0, 30, 30)}, 1.5};
  check_property([&](const Pick& pick) -> std::string {
    Path path;
    for (int count = 2 + pick(3); count > 0; --count)
      path.push_back({0.5 * pick(61), 0.5 * pick(61)});
    Region parts;
    for (const detail::Shard& shard : ground.parts_under(detail::legs_of(path)))
      parts.push_back({{shard.vertices.begin(), shard.vertices.end()}});
    for (int i = 0; i < 100 * 100; ++i) {
      const std::div_t cell = std::div(i, 100);
      const Point point{0.3 * cell.rem + 0.13, 0.3 * cell.quot + 0.17};
      if (distance_to_path(path, point) <= 1.5 && !holds(parts, point)) return "ground is lost";
    }
    return "";
  });
}

TEST(Shards, CutDownToOneLegTheyAreTheRectangleRoundIt) {
  const detail::Ground ground{{box(0, 0, 30, 30)}, 1.5};
  double area_m2 = 0;
  for (const detail::Shard& shard : ground.parts_under(detail::legs_of(Path{{9, 9}, {15, 17}})))
    area_m2 += shard.area_m2();
  EXPECT_NEAR(area_m2, 13 * 3, 0.1);
}

}  // namespace
}  // namespace boustro::test
