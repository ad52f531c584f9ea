#include "boustro/vehicle/dubins.hpp"

#include <ompl/base/ScopedState.h>
#include <ompl/base/spaces/DubinsStateSpace.h>

#include "support/testing.hpp"
#include "support/wing_oracle.hpp"

namespace boustro::test {
namespace {

/// On a lattice, so that poses in line, abreast and on one circle are common.
Pose lattice_pose(detail::Random& random, bool is_exact) {
  const auto pick = [&](std::size_t steps) {
    return static_cast<double>(random.below(steps)) + (is_exact ? 0 : random.unit());
  };
  return {{10 * pick(9), 10 * pick(9)}, detail::at_angle(std::numbers::pi / 4 * pick(8))};
}

TEST(Dubins, TheShortestPathIsAsLongAsOmplsAndEachJoinsItsPoses) {
  constexpr double kRadiusM = 20;
  const auto space = std::make_shared<ompl::base::DubinsStateSpace>(kRadiusM);
  const auto state_of = [&](const Pose& pose) {
    ompl::base::ScopedState<> state{space};
    state = std::vector{pose.at.x, pose.at.y, std::atan2(pose.course->y, pose.course->x)};
    return state;
  };
  detail::Random random{1, 0};
  for (int i = 0; i < 3000; ++i) {
    const Pose from = lattice_pose(random, i % 3 == 0);
    const Pose to = lattice_pose(random, i % 3 == 0);
    double least_m = detail::kInfinity;
    for (const Flyway& way : dubins_paths(from, to, kRadiusM)) {
      least_m = std::min(least_m, length_of(way));
      Pose here = from;
      for (const Stroke& stroke : way) {
        ASSERT_LT(distance(stroke.from, here.at) + distance(stroke.course, *here.course), 1e-5)
            << i;
        here = {stroke.end(), stroke.course_after(stroke.length_m)};
      }
      ASSERT_LT(distance(to.at, here.at) + distance(*to.course, *here.course), 1e-5) << i;
    }
    ASSERT_NEAR(least_m, state_of(from).distance(state_of(to)), 1e-3) << i;
  }
}

TEST(Dubins, AnArcIsAsFarFromAWallAsItsNearestPoint) {
  detail::Random random{2, 0};
  for (int i = 0; i < 300; ++i) {
    const Pose pose = lattice_pose(random, false);
    const Stroke arc{pose.at, *pose.course, (i % 2 == 0 ? 1 : -1) / 20.0, 120 * random.unit()};
    const Segment wall{lattice_pose(random, false).at, lattice_pose(random, false).at};
    double least_m = detail::kInfinity;
    for (int step = 0; step <= 1000; ++step)
      least_m = std::min(least_m, detail::distance_to(wall, arc.after(arc.length_m * step / 1000)));
    ASSERT_NEAR(arc.distance_m(wall), least_m, 0.06) << i;
  }
}

TEST(Dubins, TheSteeringGoesRoundAWallOrFindsNoWay) {
  Polygon space = box(0, 0, 600, 400);
  space.holes = {{{280, 90}, {280, 310}, {320, 310}, {320, 90}}};
  const Pose from{{100, 200}, Point{1, 0}};
  const Pose to{{500, 200}, Point{-1, 0}};
  const Path corners = DubinsSteering{30}.connect(from, to, VisibilityGraph{space}).value();
  std::vector<Waypoint> waypoints;
  for (const Point at : corners) waypoints.push_back({.x = at.x, .y = at.y, .radius_m = 30});
  EXPECT_EQ(wing_faults_of({.sorties = {{waypoints}}}, {{space}}, 30), "");
  EXPECT_LT(distance(detail::unit(corners[1] - corners[0]), *from.course), 1e-6);
  EXPECT_LT(detail::length_of(corners), 750);
  EXPECT_FALSE(DubinsSteering{250}.connect(from, to, VisibilityGraph{space}));
}

}  // namespace
}  // namespace boustro::test
