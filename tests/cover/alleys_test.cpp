#include "boustro/cover/detail/tree_rows.hpp"
#include "support/testing.hpp"

namespace boustro::test {
namespace {

/// Five rows of six trees, 8 m apart and a little astray, turned about the origin.
Polygon planted_orchard(double angle_deg, double astray_m = 0.4, double crown_m = 2.4) {
  const detail::Frame frame{{}, detail::at_angle(angle_deg * detail::kRadiansPerDegree)};
  detail::Random random{7};
  Polygon orchard = box(0, 0, 56, 48);
  for (int row = 1; row <= 5; ++row) {
    for (int place = 1; place <= 6; ++place) {
      const Point centre{8 * place + random.between(-astray_m, astray_m),
                         8 * row + random.between(-astray_m, astray_m)};
      const double radius_m = random.between(crown_m * 0.79, crown_m);
      Ring& crown = orchard.holes.emplace_back();
      for (int i = 0; i < 12; ++i)
        crown.push_back(
            frame.to_world(centre + detail::at_angle(-i * std::numbers::pi / 6) * radius_m));
    }
  }
  for (Point& corner : orchard.outline) corner = frame.to_world(corner);
  return orchard;
}

TEST(Alleys, RowsAreFoundAtAnyAngle) {
  for (const double angle_deg : {0.0, 17.0, 90.0, 131.5}) {
    const auto found = detail::tree_rows_of({planted_orchard(angle_deg)}, 3);
    if (!found) FAIL() << angle_deg;
    EXPECT_EQ(found->front().rows.size(), 5U) << angle_deg;
    EXPECT_EQ(found->back().rows.size(), 6U) << angle_deg;
    EXPECT_NEAR(detail::cross(found->front().frame.direction,
                              detail::at_angle(angle_deg * detail::kRadiansPerDegree)),
                0, 0.03);
  }
}

TEST(Alleys, ScatteredTreesHaveNoRows) {
  EXPECT_FALSE(detail::tree_rows_of({planted_orchard(0, 1.5)}, 3));
}

TEST(Alleys, APlantedOrchardIsFlownBothWaysWithFewerStopsThanOneWay) {
  for (const double angle_deg : {0.0, 17.0}) {
    const PlainSite site{{planted_orchard(angle_deg)}};
    const Plan plan = plan_with(site, kFast);
    EXPECT_EQ(faults_of(plan, site, kFast), "");
    PlannerOptions along_rows = kFast;
    along_rows.angle_deg = 90 - angle_deg;
    const Summary one_way = plan_with(site, along_rows).summary;
    EXPECT_LT(plan.summary.path_time_s, 1.01 * one_way.path_time_s);
    EXPECT_LT(6 * plan.summary.waypoints, 5 * one_way.waypoints);
  }
}

TEST(Alleys, ThinTrunksAreFlownOneWayThoughOnlyOneDraftIsTried) {
  const PlainSite site{{planted_orchard(0, 0.1, 0.15)}};
  EXPECT_LT(plan_with(site, kFast, {.min_gap_m2 = 0.01}).summary.path_time_s,
            1.15 * plan_with(site, kFast).summary.path_time_s);
}

TEST(Alleys, MissingAndStrayTreesLeaveThePlanComplete) {
  Polygon orchard = planted_orchard(0);
  orchard.holes.erase(orchard.holes.begin() + 8, orchard.holes.begin() + 12);
  const PlainSite site{{orchard}, {box(11.6, 35.6, 12.4, 36.4)}};
  const PlannerOptions options{.sweep_distance = 3, .effort = Effort::fast, .turns = Turns::smooth};
  EXPECT_EQ(faults_of(plan_with(site, options), site, options), "");
}

}  // namespace
}  // namespace boustro::test
